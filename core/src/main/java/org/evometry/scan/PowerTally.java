package org.evometry.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.evometry.numerics.Work;
import org.evometry.scan.PowerStudy.Rates;
import org.evometry.scan.PowerStudy.RocPoint;

/** One scan's calls over the genomes of a power study. Only whole numbers are added, so their order cannot matter. */
final class PowerTally {
    static final List<Rule> RULES = List.of(Rule.values());

    /** The index, after those of the rules, of calling by the nominal p-value. */
    static final int NOMINAL = RULES.size();

    private static final int BINS_PER_DECADE = 1000;
    private static final int BINS = 40 * BINS_PER_DECADE;
    private static final int ROC_STEPS_PER_DECADE = 20;
    private static final double ROC_LINEAR_STEP = 0.02;

    private final PowerStudy study;
    private final AtomicLongArray neutralScores = new AtomicLongArray(BINS + 1);
    private final AtomicLongArray selectedScores = new AtomicLongArray(BINS + 1);

    // By rule and replicate.
    private final int[][] callsWithoutSelection;
    private final int[][] falseCalls;
    private final int[][] trueCalls;

    PowerTally(PowerStudy study) {
        this.study = study;
        callsWithoutSelection = new int[NOMINAL + 1][study.genomes()];
        falseCalls = new int[NOMINAL + 1][study.genomes()];
        trueCalls = new int[NOMINAL + 1][study.genomes()];
    }

    void add(int replicate, BitSet selected, ScanResult result, Work work) {
        result.forEach(
                row -> {
                    boolean isSelected = selected.get((int) row.locus().position());
                    int[][] calls = isSelected ? trueCalls : selected.isEmpty() ? callsWithoutSelection : falseCalls;
                    double p = Double.isInfinite(row.test().f()) ? 0 : row.pValue();
                    calls[NOMINAL][replicate] += p <= study.level() ? 1 : 0;
                    for (int rule = 0; rule < NOMINAL; rule++) {
                        calls[rule][replicate] += RULES.get(rule).calls(result, row, study.level()) ? 1 : 0;
                    }
                    if (isSelected || selected.isEmpty()) {
                        int bin = (int) Math.min(BINS, Math.ceil(-Math.log10(p) * BINS_PER_DECADE));
                        (isSelected ? selectedScores : neutralScores).incrementAndGet(bin);
                    }
                },
                work);
    }

    Rates rates(int rule) {
        double calls = 0;
        double genomesWithCalls = 0;
        double falseShares = 0;
        double found = 0;
        SummaryStatistics power = new SummaryStatistics();
        int genomes = study.genomes();
        for (int g = 0; g < genomes; g++) {
            calls += callsWithoutSelection[rule][g];
            genomesWithCalls += Math.min(1, callsWithoutSelection[rule][g]);
            falseShares += falseCalls[rule][g] / Math.max(1.0, falseCalls[rule][g] + trueCalls[rule][g]);
            found += trueCalls[rule][g];
            power.addValue((double) trueCalls[rule][g] / study.selected());
        }
        return new Rates(
                calls / ((double) genomes * study.loci()),
                genomesWithCalls / genomes,
                study.selected() == 0 ? Double.NaN : falseShares / genomes,
                found / ((double) genomes * study.selected()),
                genomes < 2 ? Double.NaN : Math.sqrt(power.getVariance() / genomes));
    }

    /** The most lenient point whose false-positive rate is at most this. */
    RocPoint pointAt(double rate) {
        double neutralLoci = (double) study.genomes() * study.loci();
        long neutral = 0;
        long found = 0;
        int bin = BINS;
        for (; bin > 0 && (neutral + neutralScores.get(bin)) / neutralLoci <= rate; bin--) {
            neutral += neutralScores.get(bin);
            found += selectedScores.get(bin);
        }
        return new RocPoint(
                (double) bin / BINS_PER_DECADE,
                neutral / neutralLoci,
                found / ((double) study.genomes() * study.selected()));
    }

    List<RocPoint> roc() {
        List<RocPoint> points = new ArrayList<>(List.of(pointAt(0)));
        double rate = 1 / ((double) study.genomes() * study.loci());
        while (rate < 1 + ROC_LINEAR_STEP) {
            RocPoint point = pointAt(rate);
            if (!point.equals(points.get(points.size() - 1))) {
                points.add(point);
            }
            rate = Math.min(rate + ROC_LINEAR_STEP, rate * StrictMath.pow(10, 1.0 / ROC_STEPS_PER_DECADE));
        }
        return points;
    }
}
