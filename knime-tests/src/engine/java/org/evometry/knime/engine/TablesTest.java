package org.evometry.knime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.evometry.analysis.Declaration;
import org.evometry.catalogue.Catalogue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.DataColumnDomain;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;

/** What nodes make of KNIME's column types, missing cells and empty tables. */
class TablesTest {
    private Flow flow;

    @BeforeEach
    void open() throws Exception {
        flow = Flow.create();
    }

    @AfterEach
    void close() {
        flow.close();
    }

    @ParameterizedTest(name = "{0} serves as numbers")
    @ValueSource(strings = {"1 3 7", "5000000001 5000000003 5000000007", "1.5 3.5 7.5"})
    void integersLongsAndDoublesServeAsNumbers(String values) throws Exception {
        Step shift = flow.node("shift", flow.readText("fitness\n" + values.replace(' ', '\n')));
        flow.execute();
        assertThat(shift.column("excess")).containsExactly(2.0, 6.0);
    }

    @Test
    void passedRowsKeepTheirTypesCellsAndIds() throws Exception {
        Step shift = flow.node("shift", flow.readText("""
            plate,reads,strain,fitness
            1,5000000000,a,1.5
            2,6000000000,,2.5
            ,7000000000,c,4.5
            """));
        flow.execute();
        assertThat(shift.spec(0).stream().map(column -> column.getType()))
                .containsExactly(IntCell.TYPE, LongCell.TYPE, StringCell.TYPE, DoubleCell.TYPE, DoubleCell.TYPE);
        assertThat(shift.rows(0))
                .containsExactly(
                        Arrays.asList(2L, 6000000000L, null, 2.5, 1.0),
                        Arrays.asList(null, 7000000000L, "c", 4.5, 3.0));
        List<String> ids = new ArrayList<>();
        shift.table(0).forEach(row -> ids.add(row.getKey().getString()));
        assertThat(ids).containsExactly("Row1", "Row2");
    }

    @Test
    void aTableInPartsIsWholeForTheNextNodeAndAfterReopening() throws Exception {
        int rows = 400_000;
        StringBuilder csv = new StringBuilder("plate,fitness\n");
        for (int i = 0; i <= rows; i++) {
            csv.append(i < rows ? "early," : "last,").append(i + 7).append('\n');
        }
        Step shift = flow.node("shift", flow.readText(csv.toString()));
        flow.execute();
        flow.saveAndReopen();

        assertThat(shift.table(0).size()).isEqualTo(rows);
        int count = 0;
        for (DataRow row : shift.table(0)) {
            count++;
            assertThat(row.getKey().getString()).isEqualTo("Row" + count);
            assertThat(row.getCell(2)).isEqualTo(new DoubleCell(count));
        }
        assertThat(count).isEqualTo(rows);
        DataTableSpec spec = shift.table(0).getDataTableSpec();
        assertThat(spec.getColumnSpec("plate").getDomain().getValues())
                .containsExactly(new StringCell("early"), new StringCell("last"));
        assertThat(spec.getColumnSpec("excess").getDomain().getLowerBound()).isEqualTo(new DoubleCell(1));
        assertThat(spec.getColumnSpec("excess").getDomain().getUpperBound()).isEqualTo(new DoubleCell(rows));

        Step top = flow.node("shift", shift).set("threshold", Integer.toString(rows + 5));
        flow.execute();
        assertThat(top.column("excess")).containsExactly(1.0, 2.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 399_998})
    void aColumnThatIsMissingInWholePartsKeepsItsRange(int first) throws Exception {
        String scores = "a,\n".repeat(first) + "b,2\nc,3\n" + "d,\n".repeat(399_998 - first);
        Step significance = flow.node("gumbel-significance", flow.readText("id,score\n" + scores))
                .set("mu", "0")
                .set("lambda", "1")
                .set("database-size", "1");
        flow.execute();
        flow.saveAndReopen();

        DataColumnDomain domain = significance
                .table(0)
                .getDataTableSpec()
                .getColumnSpec("e_value")
                .getDomain();
        assertThat(significance.table(0).size()).isEqualTo(400_000);
        assertThat(domain.hasBounds()).isTrue();
        assertThat(((DoubleCell) domain.getLowerBound()).getDoubleValue())
                .isCloseTo(1 - Math.exp(-Math.exp(-3)), within(1e-12));
        assertThat(((DoubleCell) domain.getUpperBound()).getDoubleValue())
                .isCloseTo(1 - Math.exp(-Math.exp(-2)), within(1e-12));
    }

    @Test
    void numbersServeAsLabelsAndMissingCellsAreCounted() throws Exception {
        Step fit = flow.node("gpd-fit", flow.readText("""
            group,excess
            1.0,1
            1.0,2
            1.0,
            1.0,4
            2.5,1
            2.5,3
            2.5,9
            """));
        flow.execute();
        assertThat(fit.column("group")).containsExactly("1", "2.5");
        assertThat(fit.column("n")).containsExactly(3L, 3L);
        assertThat(fit.message()).contains("Skipped 1 row with a missing value in column \"excess\"");
    }

    @Test
    void textWhereNumbersAreNeededIsNamed() throws Exception {
        Step fit = flow.node("gpd-fit", flow.readText("excess,n\n1,1\nlarge,2\n"));
        assertThat(flow.tryToExecute()).isFalse();
        assertThat(fit.message()).contains("Column \"excess\"", "holds text");
    }

    @Test
    void unusableCellIsNamedByRowAndColumn() throws Exception {
        Step fit = flow.node("gpd-fit", flow.readText("excess\n1.5\n-2.5\n3.5\n"));
        assertThat(flow.tryToExecute()).isFalse();
        assertThat(fit.message()).contains("row 2 (Row1), column \"excess\"").doesNotContain("Exception");
    }

    static List<String> commandsThatReadTables() {
        return Catalogue.all().stream()
                .map(analysis -> analysis.declaration())
                .filter(d -> !d.inputs().isEmpty()
                        && d.example().inputs().containsKey(d.inputs().get(0).name()))
                .map(Declaration::command)
                .toList();
    }

    @ParameterizedTest(name = "{0} passes on an empty table")
    @MethodSource("commandsThatReadTables")
    void emptyTableGivesEmptyResults(String command) throws Exception {
        Declaration declaration = Catalogue.get(command).declaration();
        Step node = flow.example(declaration);
        Step reader = new Step(
                flow,
                flow.manager()
                        .getIncomingConnectionFor(node.id(), 1)
                        .getSource()
                        .getIndex());
        Step noRows = flow.add("org.knime.base.node.preproc.sample.SamplingNodeFactory")
                .edit(model -> {
                    model.addString("method", "Absolute");
                    model.addString("samplingMethod", "First");
                    model.addInt("count", 0);
                })
                .connect(0, reader, 0);
        node.connect(0, noRows, 0);
        flow.execute();
        for (int port = 0; port < declaration.outputs().size(); port++) {
            assertThat(node.rows(port)).isEmpty();
        }
        assertThat(node.message()).contains("There are no rows");
    }
}
