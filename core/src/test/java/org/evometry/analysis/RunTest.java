package org.evometry.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.evometry.table.InputException;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;

class RunTest {
    private static Job on(String csv) {
        return Job.of(new MeanAnalysis()).input(Tables.csv(csv));
    }

    @Test
    void usualNameMatchesIgnoringCaseAndSpacing() {
        Results results = on("other,Fitness Value\n9,1\n9,3").run();
        assertThat(results.table().numbers("mean")).containsExactly(2);
        assertThat(results.warnings()).isEmpty();
    }

    @Test
    void soleCandidateIsUsedAndNamed() {
        Results results = on("name,w\na,1\nb,3").run();
        assertThat(results.table().numbers("mean")).containsExactly(2);
        assertThat(results.warnings()).singleElement().asString().contains("Using column \"w\"");
    }

    @Test
    void severalCandidatesAreNeverGuessedBetween() {
        assertThatThrownBy(on("a,b\n1,2")::run).hasMessageContainingAll("--column", "\"a\", \"b\"");
        assertThatThrownBy(on("Fitness Value,FITNESS_VALUE\n1,2")::run).hasMessageContaining("several columns match");
    }

    @Test
    void mistypedAndRetypedColumnsAreNamed() {
        assertThatThrownBy(on("growth\n1").set("column", "grwoth")::run)
                .hasMessageContainingAll("\"grwoth\"", "Did you mean \"growth\"?");
        assertThatThrownBy(on("fitness_value,b\nhigh,1")::run)
                .hasMessageContaining("Column \"fitness_value\" in test table holds text");
    }

    @Test
    void troubleInOneGroupKeepsTheOthersInInputOrder() {
        Results results = on("group,fitness_value\nz,1\nempty,\na,5\nz,3").run();
        assertThat(Tables.cells(results.table()))
                .containsExactly(
                        Arrays.asList("z", 2.0, null),
                        Arrays.asList("empty", null, "there are no values"),
                        Arrays.asList("a", 5.0, null));
        assertThat(results.warnings())
                .containsExactly(
                        "Skipped 1 row with a missing value in column \"fitness_value\".",
                        "Group \"empty\": No result: there are no values.");
    }

    @Test
    void groupsCanBeSwitchedOff() {
        Results results =
                on("group,fitness_value\nz,1\na,5").set("group", "none").run();
        assertThat(results.table().schema().names()).containsExactly("mean", "note");
        assertThat(results.table().numbers("mean")).containsExactly(3);
    }

    @Test
    void troubleWithoutGroupsEndsTheRun() {
        assertThatThrownBy(on("fitness_value,b\n,x")::run)
                .isInstanceOf(InputException.class)
                .hasMessage("No result: there are no values.");
        assertThatThrownBy(on("fitness_value")::run).hasMessage("There are no rows in test table.");
    }

    @Test
    void infiniteValueNamesItsPlace() {
        assertThatThrownBy(on("fitness_value\n1\nInfinity")::run)
                .hasMessage("test table, row 2, column \"fitness_value\": the value is infinite.");
    }

    @Test
    void copiedColumnWithAnAddedNameIsKept() {
        var rows = on("fitness_value,twice,twice_input\n4,a,b").run().table("rows");
        assertThat(rows.schema().names()).containsExactly("fitness_value", "twice_input_input", "twice_input", "twice");
        assertThat(Tables.cells(rows)).containsExactly(Arrays.asList(4.0, "a", "b", 8.0));
    }
}
