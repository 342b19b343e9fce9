package org.evometry.scan.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.evometry.format.internal.TextFile;
import org.evometry.format.internal.VcfFile;
import org.evometry.table.InputException;

/** Recognises genotype and pool files by their content, and opens them. */
public final class LocusFiles {
    private enum Format {
        VCF,
        BCF,
        PLINK,
        SYNC,
        TABLE
    }

    private static final int LINES_EXAMINED = 1000;

    private LocusFiles() {}

    /** Whether the file is in a format of this package, as opposed to an ordinary table. */
    public static boolean isOwnFormat(Path path) {
        return format(path) != Format.TABLE;
    }

    /** Opens a file for which {@link #isOwnFormat} holds; {@code passOnly} excludes VCF records that fail a filter. */
    public static LocusSource open(Path path, boolean passOnly) {
        return switch (format(path)) {
            case VCF -> new VcfSource(path, passOnly);
            case PLINK -> new PlinkSource(path);
            case SYNC -> new SyncSource(path);
            case BCF ->
                throw new InputException(TextFile.name(path) + " is BCF. Convert it to VCF with bcftools view.");
            case TABLE -> throw new InputException(TextFile.name(path) + " is not a VCF, PLINK or sync file.");
        };
    }

    private static Format format(Path path) {
        if (PlinkSource.hasOwnExtension(path)) {
            return Format.PLINK;
        }
        byte[] head = head(path);
        if (startsWith(head, PlinkSource.MAGIC)) {
            return Format.PLINK;
        }
        if (startsWith(head, "BCF\u0002".getBytes(StandardCharsets.US_ASCII))) {
            return Format.BCF;
        }
        if (VcfFile.recognises(path)) {
            return Format.VCF;
        }
        try (TextFile file = TextFile.open(path)) {
            Fields fields = new Fields();
            for (int line = 0; line < LINES_EXAMINED && fields.read(file); line++) {
                if (fields.count() > 3 && SyncSource.POOL.matcher(fields.get(3)).matches()) {
                    return Format.SYNC;
                }
            }
        } catch (InputException e) {
            // A spreadsheet, or a damaged file: the reader that its name suggests will say what is wrong.
            return formatOfName(path);
        }
        return formatOfName(path);
    }

    private static Format formatOfName(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.b?gz$", "");
        return name.endsWith(".vcf") ? Format.VCF : name.endsWith(".sync") ? Format.SYNC : Format.TABLE;
    }

    private static byte[] head(Path path) {
        try (InputStream in = TextFile.bytes(path)) {
            return in.readNBytes(4);
        } catch (IOException e) {
            throw new InputException("Cannot read " + TextFile.name(path) + ": " + e.getMessage(), e);
        }
    }

    private static boolean startsWith(byte[] bytes, byte[] prefix) {
        return bytes.length >= prefix.length && Arrays.equals(bytes, 0, prefix.length, prefix, 0, prefix.length);
    }
}
