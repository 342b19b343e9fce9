package org.evometry.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.evometry.scan.internal.FTail;

/** Running sums behind {@link Heterozygosity}. */
final class HeterozygositySums {
    /** A variance of shares below this is rounding error. */
    private static final double ZERO = 1e-24;

    private final Design design;
    private final Mean[] observed;
    private final Mean[] expected;
    private final Mean[] meanDifference;
    private final Variance[] varianceOfDifference;
    private final Mean[] ofLine;

    HeterozygositySums(Design design) {
        this.design = design;
        observed = means(design.treatmentCount());
        expected = means(design.treatmentCount());
        meanDifference = means(design.treatmentCount());
        ofLine = means(design.lineCount());
        varianceOfDifference = new Variance[design.treatmentCount()];
        Arrays.setAll(varianceOfDifference, t -> new Variance());
    }

    void add(Cursor locus) {
        double reference = Double.NaN;
        int line = 0;
        for (int t = 0; t < observed.length; t++) {
            double called = 0;
            double heterozygotes = 0;
            double anticipated = 0;
            for (; line < ofLine.length && design.treatmentOf(line) == t; line++) {
                double n = locus.called[line];
                if (n > 0) {
                    called += n;
                    heterozygotes += locus.heterozygotes[line];
                    anticipated += locus.alleles[line] * (2 * n - locus.alleles[line]) / (2 * n - 1);
                    ofLine[line].increment(locus.heterozygotes[line] / n);
                }
            }
            if (called > 0) {
                double share = heterozygotes / called;
                observed[t].increment(share);
                expected[t].increment(anticipated / called);
                if (t == 0) {
                    reference = share;
                } else if (!Double.isNaN(reference)) {
                    meanDifference[t].increment(share - reference);
                    varianceOfDifference[t].increment(share - reference);
                }
            }
        }
    }

    List<Heterozygosity> results() {
        List<Heterozygosity> results = new ArrayList<>();
        for (int t = 0; t < observed.length; t++) {
            int pairs = (int) meanDifference[t].getN();
            double variance = varianceOfDifference[t].getResult();
            double pairedT = variance > ZERO ? meanDifference[t].getResult() / Math.sqrt(variance / pairs) : Double.NaN;
            results.add(new Heterozygosity(
                    design.treatments().get(t),
                    (int) observed[t].getN(),
                    observed[t].getResult(),
                    expected[t].getResult(),
                    lineMeans(t),
                    meanDifference[t].getResult(),
                    t == 0 ? Double.NaN : twoSample(lineMeans(0), lineMeans(t)),
                    pairedT,
                    Double.isNaN(pairedT) ? Double.NaN : FTail.upper(pairedT * pairedT, 1, pairs - 1)));
        }
        return List.copyOf(results);
    }

    private double[] lineMeans(int treatment) {
        return IntStream.range(0, ofLine.length)
                .filter(line -> design.treatmentOf(line) == treatment && ofLine[line].getN() > 0)
                .mapToDouble(line -> ofLine[line].getResult())
                .toArray();
    }

    private static double twoSample(double[] x, double[] y) {
        int df = x.length + y.length - 2;
        double variance = ((x.length - 1) * StatUtils.variance(x) + (y.length - 1) * StatUtils.variance(y)) / df;
        if (!(variance > ZERO)) {
            return Double.NaN;
        }
        double difference = StatUtils.mean(y) - StatUtils.mean(x);
        return FTail.upper(difference * difference / (variance * (1.0 / x.length + 1.0 / y.length)), 1, df);
    }

    private static Mean[] means(int count) {
        Mean[] means = new Mean[count];
        Arrays.setAll(means, i -> new Mean());
        return means;
    }
}
