package org.evometry.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.evometry.format.ReadOptions.Decimal;
import org.evometry.format.ReadOptions.Header;
import org.evometry.format.ReadOptions.Separator;
import org.evometry.format.internal.Decimals;
import org.evometry.table.ColumnType;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;
import org.evometry.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A table is shown here with | between its cells and / between its rows. */
class TableFileTest {
    private static final String CLEAN = "strain|x / wt|1.5 / mut|1200";

    private final List<String> warnings = new ArrayList<>();
    private final ReadOptions listening = ReadOptions.defaults().withWarnings(warnings::add);

    @TempDir
    Path folder;

    static Stream<Arguments> plainFiles() {
        return Stream.of(
                arguments("strain,x\nwt,1.5\nmut,1200", CLEAN),
                arguments("strain;x\r\nwt;1,5\r\nmut;1.200,0\r\n", CLEAN),
                arguments("sep=;\nstrain;x\nwt;1,5\nmut;1 200\n", CLEAN),
                arguments("strain\tx\nwt\t1,5\nmut\t1,2E+03\n", CLEAN),
                arguments("strain|x\nwt|1.5\nmut|1200\n", CLEAN),
                arguments("  strain    x\n  wt      1.5\n  mut \t1200  \n", CLEAN),
                arguments("strain x\nwt 1,5\nmut 1200,0\n", CLEAN),
                arguments("strain , x\n wt\u00A0, 1.5 \n \"mut\" , \"1,200.0\"\n", CLEAN),
                arguments("strain,x\nwt,\"1,5\"\nmut,1.2 x 10^3\n", CLEAN),
                arguments("# made, \"today\n\nstrain,x\n# a note, here\nwt,1.5\n\n,\nmut,1200\n#end\n", CLEAN),
                arguments(",,,,\n,strain,,x,\n,wt,,1.5,\n,mut,,1200,\n,,,,\n", CLEAN),
                arguments("strain,x\nwt,1.5,\nmut,1200,\n", CLEAN),
                arguments("\"\",\"strain\",\"x\"\n\"1\",\"wt\",1.5\n\"2\",\"mut\",1200\n", CLEAN),
                arguments(",strain,x\n0,wt,1.5\n1,mut,1200\n", CLEAN),
                arguments("\"strain\" \"x\"\n\"1\" \"wt\" 1.5\n\"2\" \"mut\" 1200\n", CLEAN),
                arguments("#strain\tx\nwt\t1.5\nmut\t1200\n", CLEAN),
                arguments("# strain x\nwt 1.5\nmut 1200\n", CLEAN),
                arguments("\"\",\"x\"\n\"a\",1\n\"b\",2\n", "row_names|x / a|1 / b|2"),
                arguments("\"x\"\n\"1\" 5\n\"2\" 7\n", "x / 5 / 7"),
                arguments("#sample\tline\na\tL\nb\tM\n", "sample|line / a|L / b|M"),
                arguments("sample,line,notes\na,L,\nb,M,\n", "sample|line|notes / a|L|NaN / b|M|NaN"),
                arguments("1.5\n-2\n3\n", "column_1 / 1.5 / -2 / 3"),
                arguments("NA\n2\n3\n", "column_1 / NaN / 2 / 3"),
                arguments("1,5\n2\n3,25\n", "column_1 / 1.5 / 2 / 3.25"),
                arguments("1.5,2\n2.5,3\n", "column_1|column_2 / 1.5|2 / 2.5|3"),
                arguments("a,NA\nb,1.5\na,2\n", "column_1|column_2 / a|NaN / b|1.5 / a|2"),
                arguments("fitness effect\n1,5\n7,5\n3,5\n", "fitness effect / 1.5 / 7.5 / 3.5"),
                arguments("final count\n1 200 000\n3 400 000\n", "final count / 1200000 / 3400000"),
                arguments("n\n1.2 x 10^9\n3 x 10^8\n", "n / 1200000000 / 300000000"),
                arguments("1.2 x 10^9\n3 x 10^8\n", "column_1 / 1200000000 / 300000000"),
                arguments("1 200 000\n3 400 000\n", "column_1 / 1200000 / 3400000"),
                arguments("a,b\n1,5\n2,7\n", "a|b / 1|5 / 2|7"),
                arguments("a, b\n1, 5\n2, 7\n", "a|b / 1|5 / 2|7"),
                arguments("a, b\n1,5\n2.5,7\n3,4\n", "a|b / 1|5 / 2.5|7 / 3|4"),
                arguments("a b\n100 200\n300 400\n", "a|b / 100|200 / 300|400"),
                arguments("id,info\n1,a;b\n2,c;d\n", "id|info / 1|a;b / 2|c;d"),
                arguments("the strain,the x\nwild type,3\nmut S,4\n", "the strain|the x / wild type|3 / mut S|4"),
                arguments("id,pos,101,102\nr,5,0,1\ns,6,2,1\n", "id|pos|101|102 / r|5|0|1 / s|6|2|1"),
                arguments("x,y\n1.234,1\n2.345,2\n", "x|y / 1.234|1 / 2.345|2"),
                arguments("x;y\n1,234;0,5\n2,345;2\n", "x|y / 1.234|0.5 / 2.345|2"),
                arguments("x,y\nNA,n/a\n-,\n#N/A,NaN\n1,2\n", "x|y / NaN|NaN / NaN|NaN / NaN|NaN / 1|2"),
                arguments("s,x\n\"#1\",1\n'=1+1,2\n'a,3\n", "s|x / #1|1 / =1+1|2 / 'a|3"),
                arguments("s,x\nwild\u00A0type,1\nGe\u0301lose,2\n", "s|x / wild type|1 / Gélose|2"),
                arguments("strain,x\n", "strain|x"));
    }

    @ParameterizedTest
    @MethodSource
    void plainFiles(String text, String expected) {
        assertThat(read(text, listening)).isEqualTo(expected);
        assertThat(warnings).isEmpty();
    }

    static Stream<Arguments> assumptionsAreAnnounced() {
        return Stream.of(
                arguments("Assay 3\nby Ann\n\nstrain,x\nwt,1.5\nmut,1200\n", CLEAN, "start on line 4"),
                arguments("Assay 3;\nstrain;x\nwt;1,5\nmut;1200\n", CLEAN, "\"Assay 3\" is left out"),
                arguments("Assay, day 3\nstrain;x\nwt;1,5\nmut;1200,0\n", CLEAN, "start on line 2"),
                arguments("Assay, day three\n\nstrain,x\nwt,1.5\nmut,1200\n", CLEAN, "start on line 3"),
                arguments("My long fine title\nstrain x\nwt 1.5\nmut 1200\n", CLEAN, "start on line 2"),
                arguments("By,Ann\nPlate,3\n\ns,x,y\na,1,2\nb,3,4\nc,5,6\n", "s|x|y / a|1|2 / b|3|4 / c|5|6", "line 4"),
                arguments("Scores of run 3\nscore\n1\n2\n3\n", "score / 1 / 2 / 3", "start on line 2"),
                arguments("Samples,,\nsample,treatment,line\na,C,L\n", "sample|treatment|line / a|C|L", "line 2"),
                arguments("Title\nMore\n1.5,2\n2.5,3\n", "column_1|column_2 / 1.5|2 / 2.5|3", "line 3"),
                arguments("strain,x\nwt,1.5\nmut,\"1,200\"\n", CLEAN, "\"1,200\" is read as 1200"),
                arguments("strain;x\nwt;1,5\nmut;1.200\n", CLEAN, "\"1.200\" is read as 1200"),
                arguments("n;run\n1.200;1.1\n", "n|run / 1.2|1.1", "\"1.200\" is read as 1.2"),
                arguments("x\n1.200\n3.400\n", "x / 1.2 / 3.4", "--decimal point or --decimal comma"),
                arguments("x\ty\ng1\t1\t2\ng2\t3\t4\n", "row_names|x|y / g1|1|2 / g2|3|4", "read as a row name"),
                arguments("s,x\n#1,5\n#2,6\n", "s|x / #1|5 / #2|6", "is read as a label"),
                arguments("s,x\n# a,5\nb,6\n", "s|x / b|6", "starts a comment"),
                arguments("s,x,y\na,1\nb,2,3\n", "s|x|y / a|1|NaN / b|2|3", "line 2: the row has 2 cells"),
                arguments("s,x\na,1\nTotal,1\n", "s|x / a|1 / Total|1", "sums up"));
    }

    @ParameterizedTest
    @MethodSource
    void assumptionsAreAnnounced(String text, String expected, String warning) {
        assertThat(read(text, listening)).isEqualTo(expected);
        assertThat(warnings).singleElement().asString().contains(warning);
    }

    static Stream<Arguments> faultsNameThePlaceAndTheCause() {
        return Stream.of(
                arguments("s,x\na,1\nb,1O\nc,3\n", "t.csv, line 3, column \"x\": \"1O\" is not a number."),
                arguments("x\nabout 5\n2\n3\n", "line 2, column \"x\": \"about 5\" is not a number"),
                arguments("x\n#DIV/0!\n2\n3\n", "line 2, column \"x\": \"#DIV/0!\" is not a number"),
                arguments("x\nTNTC\n2\n3\n", "line 2, column \"x\": \"TNTC\" is not a number"),
                arguments("1.2.3\n2\n3\n", "line 1, column \"column_1\": \"1.2.3\" is not a number"),
                arguments("s,x\n,(mg)\na,1\nb,2\n", "line 2, column \"x\": \"(mg)\" is not a number"),
                arguments("s,x\na,1\n\ns,x\nb,2\n", "line 4, column \"x\": \"x\" is not a number"),
                arguments("s,x\na,\"1,234\"\nb,12\n", "could be 1234 or 1.234. Say which with --decimal point or"),
                arguments("s;x\na;1.234\nb;12\n", "could be 1.234 or 1234"),
                arguments(
                        "s;x\na;1,5\nb;2,5\nc;3.5\n",
                        "line 4, column \"x\": \"3.5\" is not a number with a decimal comma"),
                arguments("1,5\n7,5\n", "--separator none or --separator comma"),
                arguments("x\n1,5\n2,7\n3,1\n", "--separator none or --separator comma"),
                arguments("fitness, relative\n1,5\n7,25\n", "--separator none or --separator comma"),
                arguments("a,12\nb,15\n", "--header yes or --header no"),
                arguments("1.5,2.5,3.5\n", "all the numbers are on one line"),
                arguments("s,x\na,1,5\nb,2,5\n", "line 2: the row has 3 cells where the table has 2"),
                arguments("s,x,y\na,1,2\nb,3", "truncated"),
                arguments("s x y\na 1 2\nb 3\nc 4 5\n", "line 3: the row has 2 cells"),
                arguments("s,x\n\"a,1\nb,2\n", "line 2: a quotation mark is never closed"),
                arguments("s,x\n\"a,1\n\"b\",2\n", "line 2: a quotation mark is never closed"),
                arguments("\n\n", "it is empty"),
                arguments("a" + ",".repeat(1_000_000) + "\n", "more than 1000000 columns"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource
    void faultsNameThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text, listening))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsAmbiguous() {
        assertThat(read("x\n1,234\n", listening.withDecimal(Decimal.POINT))).isEqualTo("x / 1234");
        assertThat(read("x\n1,234\n", listening.withDecimal(Decimal.COMMA))).isEqualTo("x / 1.234");
        assertThat(read("1,5\n7,5\n", listening.withDecimal(Decimal.COMMA))).isEqualTo("column_1 / 1.5 / 7.5");
        assertThat(read("1,234\n7,000\n", listening.withDecimal(Decimal.POINT))).isEqualTo("column_1 / 1234 / 7000");
        assertThat(read("1,5\n7,5\n", listening.withSeparator(Separator.NONE))).isEqualTo("column_1 / 1.5 / 7.5");
        assertThat(read("1,5\n", listening.withSeparator(Separator.COMMA))).isEqualTo("column_1|column_2 / 1|5");
        assertThat(read("a,12\nb,15\n", listening.withHeader(Header.YES))).isEqualTo("a|12 / b|15");
        assertThat(read("a,12\n", listening.withHeader(Header.NO))).isEqualTo("column_1|column_2 / a|12");
        assertThat(read("day;3\ns,x\na,1\n", listening.withSkippedLines(1))).isEqualTo("s|x / a|1");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aCodePageIsAssumedAloudOrTakenFromTheOption() {
        Charset polish = Charset.forName("windows-1250");
        Path file = Samples.write(folder, "t.csv", "s,x\nŁódź,1\n".getBytes(polish));
        assertThat(show(TableFile.open(file, listening.withEncoding(polish)))).isEqualTo("s|x / Łódź|1");
        assertThat(warnings).isEmpty();
        show(TableFile.open(file, listening));
        assertThat(warnings).singleElement().asString().contains("--encoding");
    }

    @Test
    void labelsStayAsWrittenAndLocalNumbersPassOnPlainly() {
        Table table = TableFile.open(Samples.write(folder, "t.csv", "s;x\n007;1,50\n1e3;1.200,5\nNA;\n"));
        List<String> seen = new ArrayList<>();
        try (Cursor row = table.open()) {
            while (row.next()) {
                seen.add(row.text(0) + " " + row.value(0) + " " + row.value(1));
            }
        }
        assertThat(seen).containsExactly("007 007 1.50", "1e3 1e3 1200.5", "NA NA null");
    }

    @Test
    void typesFollowMostOfTheCells() {
        Table table = TableFile.open(Samples.write(folder, "t.csv", "a,b,c,d\n1,x,TRUE,\n2,y,false,NA\nz,3,,\n"));
        assertThat(table.schema().columns())
                .extracting(column -> column.type())
                .containsExactly(ColumnType.NUMBER, ColumnType.TEXT, ColumnType.BOOLEAN, ColumnType.NUMBER);
    }

    @Test
    void rowsBeyondTheSurveyAreHeldToItsFindings() {
        String rows = "s;x\n" + "a;1\n".repeat(21_000);
        assertThatThrownBy(() -> read(rows + "a;1,5\n", listening)).hasMessageContaining("line 21002");
        assertThatThrownBy(() -> read(rows + "a;1;5\n", listening)).hasMessageContaining("line 21002");
    }

    @Test
    void quotingAgreesWithFastCsv() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 150; trial++) {
            char separator = ",;\t".charAt(trial % 3);
            StringWriter text = new StringWriter();
            var builder = CsvWriter.builder().fieldSeparator(separator);
            try (CsvWriter out =
                    (trial % 2 == 0 ? builder : builder.quoteStrategy(QuoteStrategies.ALWAYS)).build(text)) {
                out.writeRecord("s", "x", "t");
                for (int row = 0; row < 8; row++) {
                    out.writeRecord(awkward(random), Decimals.format(random.nextDouble()), awkward(random));
                }
            }
            List<String> expected = CsvReader.builder().fieldSeparator(separator).ofCsvRecord(text.toString()).stream()
                    .map(record -> String.join("|", record.getFields()))
                    .toList();
            assertThat(read(text.toString(), listening)).as(text.toString()).isEqualTo(String.join(" / ", expected));
        }
    }

    @Test
    void aDamagedFileGivesATableOrAClearError() {
        SplittableRandom random = new SplittableRandom(2);
        List<Arguments> originals =
                Stream.concat(plainFiles(), assumptionsAreAnnounced()).toList();
        int read = 0;
        for (int i = 0; i < Integer.getInteger("evometry.mutations", 4000); i++) {
            String original = (String) originals.get(i % originals.size()).get()[0];
            byte[] damaged = Samples.mutate(original.getBytes(StandardCharsets.UTF_8), random);
            try {
                show(TableFile.open(Samples.write(folder, "t.csv", damaged)));
                read++;
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("t.csv");
            } catch (RuntimeException e) {
                throw new AssertionError(new String(damaged, StandardCharsets.ISO_8859_1), e);
            }
        }
        assertThat(read).isGreaterThan(1000);
    }

    private static String awkward(SplittableRandom random) {
        StringBuilder text = new StringBuilder("a");
        for (int i = random.nextInt(4); i > 0; i--) {
            text.append(",;\t\" \né#".charAt(random.nextInt(8)));
        }
        return text.append('z').toString();
    }

    private String read(String text, ReadOptions options) {
        return show(TableFile.open(Samples.write(folder, "t.csv", text), options));
    }

    private static String show(Table table) {
        List<String> rows =
                new ArrayList<>(List.of(String.join("|", table.schema().names())));
        try (Cursor row = table.open()) {
            while (row.next()) {
                List<String> cells = new ArrayList<>();
                for (int i = 0; i < table.schema().size(); i++) {
                    boolean numeric = table.schema().column(i).type().isNumeric();
                    cells.add(numeric ? Decimals.format(row.number(i)) : Objects.toString(row.text(i), ""));
                    row.value(i);
                }
                rows.add(String.join("|", cells));
            }
        }
        return String.join(" / ", rows);
    }
}
