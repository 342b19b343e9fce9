package org.evometry.gumbel.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.evometry.analysis.Results;
import org.evometry.table.InputException;
import org.evometry.table.MemoryTable;
import org.evometry.testing.Job;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.Test;

class SignificanceAnalysisTest {
    private static Job job(String scores, String model) {
        return Job.of("gumbel-significance")
                .input(Tables.csv(scores))
                .input("model", Tables.csv(model))
                .set("database-size", 1000);
    }

    private static void refuses(Job job, String cause) {
        assertThatExceptionOfType(InputException.class).isThrownBy(job::run).withMessageContaining(cause);
    }

    @Test
    void eachRowTakesItsGroupsFitAndNoRowIsLost() {
        Results results = job(
                        "id,group,score\np,b,50\nq,a,50\nr,failed,50\ns,unknown,50\nt,a,",
                        "group,mu,lambda,note\na,0,1,\nb,-10,2,too few\nfailed,,,")
                .run();
        MemoryTable table = results.table();
        assertThat(table.number(0, "e_value")).isCloseTo(1000 * Math.exp(-120), withinPercentage(1e-10));
        assertThat(table.number(1, "p_value")).isCloseTo(1000 * Math.exp(-50), withinPercentage(1e-10));
        assertThat(table.text(2, "note")).contains("no fit");
        assertThat(table.text(3, "note")).contains("no fit");
        assertThat(table.text(4, "note")).contains("missing");
        assertThat(table.text(4, "id")).isEqualTo("t");
        assertThat(String.join(" ", results.warnings())).contains("1 of 5", "2 of 5", "too few");
    }

    @Test
    void theLogarithmOutlastsTheEValue() {
        MemoryTable table = job("score\n5000", "mu,lambda\n0,1").run().table();
        assertThat(table.number(0, "e_value")).isZero();
        assertThat(table.number(0, "log10_e_value")).isCloseTo(3 - 5000 * 0.4342944819032518, within(1e-9));
        assertThat(table.text(0, "note")).contains("log10_e_value");
    }

    @Test
    void chanceScoresReachEachEValueAsOftenAsItSays() {
        MemoryTable scores = Job.of("gumbel-simulate").set("n", 50_000).run().table();
        MemoryTable judged = Job.of("gumbel-significance")
                .input(scores)
                .input("model", Job.of("gumbel-fit").input(scores).run().table())
                .set("database-size", 50_000)
                .run()
                .table();
        assertThat(Arrays.stream(judged.numbers("e_value"))
                        .filter(e -> e <= 400)
                        .count())
                .isBetween(340L, 460L);
    }

    @Test
    void anAmbiguousOrUnusableFitIsRefused() {
        refuses(job("score\n1", "group,mu,lambda\na,0,1\nb,0,2"), "several fits");
        refuses(job("group,score\na,1", "group,mu,lambda\na,0,1\na,0,2"), "already has a fit");
        refuses(job("score\n1", "mu,lambda\n0,-1"), "lambda must be positive");
        refuses(job("score\n1", "mu,scale\n0,1"), "no column \"lambda\"");
        refuses(job("score\n1", "mu,lambda"), "no estimate");
        refuses(job("score\n1", "mu,lambda\n0,1").set("mu", 3), "either");
        refuses(job("score\n1", "mu,lambda\n0,1").set("database-size", ""), "--database-size");
        refuses(job("score\nInfinity", "mu,lambda\n0,1"), "infinite");
    }
}
