package org.evometry.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    private static final String TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String DATA = row(1, text("A1", "Assay 3"))
            + row(3, text("A3", "mutant") + text("B3", "fitness"))
            + row(4, "<c r='A4' s='2'><v>7</v></c><c r='B4'><v>1.1000000000000001</v></c>")
            + row(5, text("A5", "a, b") + "<c r='B5'><f>1+1.234</f><v>2.234</v></c>")
            + row(6, "<c r='A6' t='s'><v>0</v></c><c r='B6' t='e'><v>#N/A</v></c>")
            + row(7, "<c r='B7' t='str'><f>TRIM(C7)</f><v></v></c>");
    private static final String SHIFTED = "mutant,fitness,excess\n007,1.1,1.1\n\"a, b\",2.234,2.234\n";

    @TempDir
    Path folder;

    @Test
    void readsTheOnlySheetWithContent() throws IOException {
        write("", DATA);
        Finished finished = Finished.run(folder, "shift b.xlsx --threshold 0");
        assertThat(finished.result()).isEqualTo(SHIFTED);
        assertThat(finished.err()).contains("start on line 3", "Skipped 1 row");
    }

    @Test
    void asksWhichOfSeveralSheets() throws IOException {
        write(row(1, text("A1", "notes")), DATA);
        assertThat(Finished.run(folder, "shift b.xlsx").refusal()).contains("\"First\", \"Second\"", "--sheet");
        assertThat(Finished.run(folder, "shift b.xlsx --sheet Secnd").refusal()).contains("Did you mean \"Second\"");
        assertThat(Finished.run(folder, "shift b.xlsx --threshold 0 --sheet second")
                        .result())
                .isEqualTo(SHIFTED);
        assertThat(Finished.run(folder, "shift b.xlsx --threshold 0 --sheet 2").result())
                .isEqualTo(SHIFTED);
    }

    @Test
    void aDateIsNoNumber() throws IOException {
        write("", DATA + row(9, text("A9", "d") + "<c r='B9' s='1'><v>45413</v></c>"));
        assertThat(Finished.run(folder, "shift b.xlsx").refusal())
                .contains("b.xlsx, line 9", "\"2024-05-01\" is not a number");
    }

    @Test
    void aDamagedWorkbookGivesAnErrorOrTheSameResult() throws IOException {
        byte[] whole = Files.readAllBytes(write("", DATA));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 60; i++) {
            byte[] damaged = Arrays.copyOf(whole, i % 6 == 0 ? random.nextInt(10, whole.length) : whole.length);
            damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(folder.resolve(i + ".xlsx"), damaged);
            Finished finished = Finished.run(folder, "shift " + i + ".xlsx --threshold 0");
            if (finished.status() == 0) {
                assertThat(finished.out()).isEqualTo(SHIFTED);
            } else {
                assertThat(finished.refusal()).contains(i + ".xlsx");
            }
        }
    }

    private static String row(int number, String cells) {
        return "<row r='" + number + "'>" + cells + "</row>";
    }

    private static String text(String address, String text) {
        return "<c r='" + address + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private Path write(String first, String second) throws IOException {
        String content = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + content + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + content + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + content + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='" + TYPES + "'><sheets><sheet name='First' sheetId='1' r:id='r1'/>"
                        + "<sheet name='Second' sheetId='2' r:id='r2'/></sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='r1' Target='worksheets/sheet1.xml'/>"
                        + "<Relationship Id='r2' Target='worksheets/sheet2.xml'/></Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst><si><t>shared</t></si></sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                        + "<cellXfs><xf numFmtId='0'/><xf numFmtId='16'/><xf numFmtId='164'/></cellXfs></styleSheet>");
        parts.put("xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + first + "</sheetData></worksheet>");
        parts.put("xl/worksheets/sheet2.xml", "<worksheet><sheetData>" + second + "</sheetData></worksheet>");
        Path file = folder.resolve("b.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_700_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return file;
    }
}
