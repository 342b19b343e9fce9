package org.evometry.scan.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.evometry.format.internal.TextFile;
import org.evometry.scan.Design;
import org.evometry.scan.Genome;
import org.evometry.scan.GenomeBuilder;
import org.evometry.scan.Locus;
import org.evometry.table.InputException;

/**
 * A PLINK 1 binary fileset, given by any of its three files. The counted allele is A1, the fifth column of the .bim
 * file. Samples go by their individual IDs or, if those repeat, by family and individual ID joined with an underscore.
 */
final class PlinkSource extends LocusSource {
    static final byte[] MAGIC = {0x6C, 0x1B};

    private static final byte[] COPIES_OF_CODE = {2, GenomeBuilder.MISSING, 1, 0};
    private static final int CALLS_PER_BYTE = 4;
    private static final int COLUMNS = 6;

    private final String bedName;
    private final String bimName;
    private final String famName;
    private final List<String> samples;
    private final InputStream bed;
    private final TextFile bim;
    private final Fields fields = new Fields();
    private final byte[] block;
    private long loci;
    private int columns;
    private int padding;

    PlinkSource(Path path) {
        Path bedPath = sibling(path, "bed");
        Path bimPath = sibling(path, "bim");
        Path famPath = sibling(path, "fam");
        bedName = TextFile.name(bedPath);
        bimName = TextFile.name(bimPath);
        famName = TextFile.name(famPath);
        samples = readSamples(famPath);
        block = new byte[(samples.size() + CALLS_PER_BYTE - 1) / CALLS_PER_BYTE];
        bed = new BufferedInputStream(TextFile.bytes(bedPath), 1 << 16);
        try {
            checkHeader();
            bim = TextFile.open(bimPath);
        } catch (InputException e) {
            closeBed();
            throw e;
        }
    }

    static boolean hasOwnExtension(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(bed|bim|fam)");
    }

    @Override
    public String name() {
        return bedName;
    }

    @Override
    public List<String> samples() {
        return samples;
    }

    @Override
    public Genome.Kind kind() {
        return Genome.Kind.GENOTYPES;
    }

    @Override
    public boolean next() {
        boolean listed = fields.read(bim);
        int bytes = read(block);
        if (!listed && bytes == 0) {
            return false;
        }
        if (!listed || bytes < block.length) {
            throw new InputException(bedName
                    + (listed ? " ends in or before locus " + (loci + 1) : " goes on after the " + loci + " loci")
                    + " of " + bimName + ". A file is cut short, or the three files (with " + samples.size()
                    + " samples in " + famName + ") do not belong together.");
        }
        checkPadding();
        readLabels();
        for (int i = 0; i < chosen.length; i++) {
            genotypes[i] = COPIES_OF_CODE[(block[chosen[i] >> 2] >> (2 * (chosen[i] & 3))) & 3];
        }
        loci++;
        return true;
    }

    @Override
    public double fractionRead() {
        return bim.fractionRead();
    }

    @Override
    public void close() {
        bim.close();
        closeBed();
    }

    /** The genetic distance is optional; chromosome 0 and positions below 1 stand for unknown ones. */
    private void readLabels() {
        columns = loci == 0 && fields.count() == COLUMNS - 1 ? COLUMNS - 1 : loci == 0 ? COLUMNS : columns;
        if (fields.count() != columns) {
            throw bim.error("there are " + fields.count() + " columns instead of " + columns);
        }
        String chromosome = fields.get(0).equals("0") ? "" : fields.get(0);
        long given = fields.position(columns - 3, bim);
        long position = given > 0 ? given : Locus.UNPLACED;
        String allele = fields.get(columns - 2);
        locus = new Locus(
                idOrPlace(fields.get(1), chromosome, position),
                chromosome,
                position,
                allele.equals("0") || allele.equals(".") ? "" : allele);
    }

    /** The unused bits of a locus's last byte never change; if they do, they are samples that the .fam has lost. */
    private void checkPadding() {
        int used = samples.size() - CALLS_PER_BYTE * (block.length - 1);
        int unused = (block[block.length - 1] & 0xFF) >> (2 * used);
        if (loci > 0 && unused != padding) {
            throw new InputException(bedName + " holds genotypes beyond the " + samples.size() + " samples of "
                    + famName + " at locus " + (loci + 1) + ", so the files do not belong together.");
        }
        padding = unused;
    }

    private void checkHeader() {
        byte[] header = new byte[MAGIC.length + 1];
        if (read(header) < header.length || !Arrays.equals(header, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InputException(bedName + " is not a PLINK genotype file: it lacks the three opening bytes.");
        }
        if (header[MAGIC.length] != 1) {
            throw new InputException(
                    bedName + " is not in PLINK 1's locus-by-locus layout. Convert it with plink --make-bed.");
        }
    }

    private int read(byte[] bytes) {
        try {
            return bed.readNBytes(bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new InputException("Cannot read " + bedName + ": " + e.getMessage(), e);
        }
    }

    private void closeBed() {
        try {
            bed.close();
        } catch (IOException e) {
            throw new InputException("Cannot close " + bedName + ": " + e.getMessage(), e);
        }
    }

    private static List<String> readSamples(Path path) {
        List<String> individuals = new ArrayList<>();
        List<String> withFamilies = new ArrayList<>();
        Fields row = new Fields();
        try (TextFile fam = TextFile.open(path)) {
            while (row.read(fam)) {
                if (row.count() < COLUMNS - 1) {
                    throw fam.error("there are " + row.count() + " columns instead of " + COLUMNS);
                }
                if (individuals.size() == 10 * Design.MAX_SAMPLES) {
                    throw fam.error("there are more than " + individuals.size() + " samples, which is the limit");
                }
                individuals.add(row.get(1));
                withFamilies.add(row.get(0) + "_" + row.get(1));
            }
        }
        if (individuals.isEmpty()) {
            throw new InputException("There are no samples in " + TextFile.name(path) + ".");
        }
        return new HashSet<>(individuals).size() == individuals.size() ? individuals : withFamilies;
    }

    private static Path sibling(Path path, String extension) {
        if (!hasOwnExtension(path)) {
            throw new InputException(TextFile.name(path) + " holds PLINK genotypes, which need their .bim and .fam"
                    + " files. Give the path of a .bed file that lies beside them.");
        }
        String given = String.valueOf(path.getFileName());
        String stem = given.substring(0, given.length() - extension.length());
        boolean capitals = Character.isUpperCase(given.charAt(stem.length()));
        Path sibling = path.resolveSibling(stem + (capitals ? extension.toUpperCase(Locale.ROOT) : extension));
        if (!Files.exists(sibling)) {
            throw new InputException("There is no file " + sibling + ". PLINK genotypes need a .bed, a .bim and a .fam"
                    + " file of one name in one folder.");
        }
        return sibling;
    }
}
