package org.evometry.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.evometry.format.internal.Decimals;
import org.evometry.format.internal.Source;
import org.evometry.format.internal.TextFile;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Turns a sheet of an .xlsx workbook into CSV with a line for each row, so that one set of rules reads every table. */
final class Workbook {
    private static final long MOST_UNPACKED_BYTES = 2L << 30;
    private static final int MOST_ROWS = 1 << 20;
    private static final int MOST_COLUMNS = 1 << 14;

    private final String name;
    private final Pattern literals = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general");
    private final Pattern dateParts = Pattern.compile("[dmyhs]");

    private Workbook(String name) {
        this.name = name;
    }

    static boolean isOne(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PK\3\4");
        } catch (IOException e) {
            return false;
        }
    }

    /** The sheet may be empty if only one has content; {@code option} is what chooses it. */
    static Path asText(Path path, String sheet, String option, Scratch scratch) {
        Workbook workbook = new Workbook(TextFile.name(path));
        try {
            workbook.checkArchive(path);
            try (ReadableWorkbook book = new ReadableWorkbook(path.toFile(), new ReadingOptions(true, false))) {
                Path text = scratch.file(workbook.name);
                workbook.write(workbook.choose(book.getSheets().toList(), sheet, option), text);
                return text;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            String reason = e instanceof IOException io ? Source.reason(io) : String.valueOf(e.getMessage());
            throw new InputException(
                    "Cannot read " + workbook.name + " as a workbook; it may be truncated or damaged ("
                            + reason.lines().findFirst().orElse("") + ").",
                    e);
        }
    }

    /** The library checks neither sizes nor checksums. */
    private void checkArchive(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i)/?xl/workbook[^/]*\\.xml"))) {
                throw new InputException(name + " is a zip archive, but not an .xlsx workbook. Unpack it, or save the"
                        + " sheet as .xlsx or CSV.");
            }
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > (double) MOST_UNPACKED_BYTES) {
                throw tooLarge();
            }
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : Collections.list(zip.entries())) {
                CRC32 checksum = new CRC32();
                long size = 0;
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count; size <= entry.getSize() && (count = in.read(buffer)) > 0; size += count) {
                        checksum.update(buffer, 0, count);
                    }
                }
                if (size != entry.getSize() || checksum.getValue() != entry.getCrc()) {
                    throw new IOException("a checksum is wrong");
                }
            }
        }
    }

    private InputException tooLarge() {
        return new InputException(name + " unpacks to more than 2 GB, which is the limit. Save the sheet as CSV.");
    }

    private Sheet choose(List<Sheet> sheets, String wanted, String option) throws IOException {
        List<String> names = sheets.stream().map(Sheet::getName).toList();
        if (!wanted.isEmpty()) {
            for (Sheet sheet : sheets) {
                if (sheet.getName().strip().equalsIgnoreCase(wanted.strip())) {
                    return sheet;
                }
            }
            int number = wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) : 0;
            if (number < 1 || number > sheets.size()) {
                throw new InputException(name + " has no sheet " + Names.quote(wanted) + "." + Names.hint(wanted, names)
                        + " Its sheets are " + Names.list(names) + ".");
            }
            return sheets.get(number - 1);
        }
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            try (Stream<Row> rows = sheet.openStream()) {
                boolean hidden = sheet.getVisibility() == SheetVisibility.HIDDEN
                        || sheet.getVisibility() == SheetVisibility.VERY_HIDDEN;
                if (!hidden && rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent())) {
                    filled.add(sheet);
                }
            }
        }
        if (filled.size() > 1) {
            throw new InputException(name + " has several sheets: "
                    + Names.list(filled.stream().map(Sheet::getName).toList()) + ". Choose one with " + option + ".");
        }
        return filled.isEmpty() ? sheets.get(0) : filled.get(0);
    }

    private void write(Sheet sheet, Path target) throws IOException {
        int width;
        try (Stream<Row> rows = sheet.openStream()) {
            width = rows.mapToInt(Workbook::extent).max().orElse(0);
        }
        try (Stream<Row> rows = sheet.openStream();
                Writer out = Files.newBufferedWriter(target)) {
            int line = 1;
            long written = 0;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
                Row row = each.next();
                if (row.getRowNum() > MOST_ROWS || width > MOST_COLUMNS) {
                    throw new IOException("the sheet is larger than a spreadsheet can be");
                }
                for (; line < row.getRowNum(); line++) {
                    out.write('\n');
                }
                int cells = extent(row) == 0 ? 0 : width;
                for (int i = 0; i < cells; i++) {
                    String text = row.hasCell(i) ? text(row.getCell(i)) : "";
                    out.append(i == 0 ? "" : ",").append(text);
                    written += text.length() + 1;
                }
                out.write('\n');
                if (written > MOST_UNPACKED_BYTES) {
                    throw tooLarge();
                }
            }
        }
    }

    private static int extent(Row row) {
        int extent = row.getCellCount();
        while (extent > 0
                && (!row.hasCell(extent - 1) || row.getCell(extent - 1).getType() == CellType.EMPTY)) {
            extent--;
        }
        return extent;
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof Number number) {
            return number(cell, number.doubleValue());
        }
        if (value instanceof Boolean flag) {
            return flag ? "TRUE" : "FALSE";
        }
        Object shown = value == null ? cell.getRawValue() : value;
        String text = shown == null ? "" : shown.toString().replace('\n', ' ').replace('\r', ' ');
        return text.contains(",") || text.contains("\"") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** A spreadsheet stores dates as numbers, and turns some typed numbers into dates; neither may pass as a count. */
    private String number(Cell cell, double value) {
        String format = cell.getDataFormatString() == null ? "" : cell.getDataFormatString();
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        boolean date =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
        String symbols = format.isEmpty()
                ? ""
                : literals.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (date || dateParts.matcher(symbols).find()) {
            return value < 0 ? "#VALUE!" : cell.asDate().toString().replaceAll("T00:00$", "");
        }
        String digits = Decimals.format(value);
        boolean padded = format.length() > digits.length() && format.matches("0+") && digits.matches("\\d+");
        return padded ? format.substring(digits.length()) + digits : digits;
    }
}
