package org.evometry.gpd.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.evometry.analysis.Results;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;

class ShiftAnalysisTest {
    private static Job shift(double... fitness) {
        return Job.of("shift").input(Tables.numbers("fitness", fitness));
    }

    @Test
    void keepsTheTopRowsInInputOrder() {
        Results results = Job.of("shift")
                .input(Tables.csv("name,fitness\na,5\nb,1\nc,\nd,9\ne,3"))
                .set("top", 3)
                .run();
        assertThat(Tables.cells(results.table())).containsExactly(List.of("a", 5.0, 2.0), List.of("d", 9.0, 6.0));
        assertThat(results.warnings()).singleElement().asString().contains("1 row", "missing");
    }

    @Test
    void aThresholdKeepsOnlyWhatIsStrictlyAbove() {
        Results results = shift(-3, -1, 0, 4).set("threshold", -1).run();
        assertThat(results.table().numbers("excess")).containsExactly(1, 5);
        assertThat(results.warnings()).singleElement().asString().contains("1 value that ties with the threshold");
    }

    @Test
    void tiesSpoiledByRoundingAreStillTies() {
        Results results = shift(0.3, 0.1 + 0.2, 0.3, 1.3, 2.3).run();
        assertThat(results.table().size()).isEqualTo(2);
        assertThat(results.warnings()).singleElement().asString().contains("2 values that tie with the minimum");
    }

    @Test
    void groupsStayApartDownstreamWithoutBeingNamedAgain() {
        Results shifted = Job.of("shift")
                .input(Tables.csv("strain,fitness\nB,1\nA,10\nB,2\nA,13\nB,4\nA,14\nB,8\nA,19\nC,7"))
                .set("group", "strain")
                .run();
        assertThat(shifted.warnings()).singleElement().asString().contains("\"C\"", "no value is above");
        MemoryTable fits = Job.of("gpd-fit").input(shifted.table()).run().table();
        assertThat(fits.text(0, "group")).isEqualTo("B");
        assertThat(fits.numbers("tau0")).containsExactly(new double[] {11 / 3.0, 16 / 3.0}, within(1e-12));
    }

    @Test
    void warnsOfReplicateRowsAndOfTooFewValues() {
        Results results = Job.of("shift")
                .input(Tables.csv("Replicate,fitness\n1,1\n2,2"))
                .set("top", 5)
                .run();
        assertThat(String.join(" ", results.warnings())).contains("Average the replicates", "fewer than 5");
    }

    @Test
    void refusesWhatItCannotShift() {
        assertThatThrownBy(shift(1, 2).set("top", 2).set("threshold", 0)::run).hasMessageContaining("not both");
        assertThatThrownBy(shift(2, 2, 2)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no value is above");
        assertThatThrownBy(shift(Double.NaN)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no values");
        assertThatThrownBy(shift(-1e308, 1e308)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too large");
    }
}
