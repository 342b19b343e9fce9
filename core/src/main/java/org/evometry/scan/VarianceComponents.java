package org.evometry.scan;

/**
 * The variance of a gene copy, split between treatments, lines, individuals and the two copies of an individual.
 * Components are not truncated, so that their sums over loci stay unbiased. A ratio with no variance under it is NaN.
 */
public record VarianceComponents(double treatment, double line, double individual, double error) {
    public static final VarianceComponents ZERO = new VarianceComponents(0, 0, 0, 0);

    private static final double ROUNDING = 1e-13;

    /** How the components are estimated. The two agree when the design is balanced. */
    public enum Estimator {
        /** MIVQUE(0), as Xu and Garland (2017) use. */
        MIVQUE,
        /** Nested analysis of variance (Yang 1998), as hierfstat uses. */
        ANOVA
    }

    /**
     * Estimates the components of one locus. They are NaN unless there are two treatments, more lines than treatments,
     * and more individuals than lines.
     */
    public static VarianceComponents of(LineCounts counts, Estimator estimator) {
        Totals totals = new Totals(counts);
        if (!totals.isReplicated()) {
            return new VarianceComponents(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        return estimator == Estimator.MIVQUE ? mivque(counts, totals) : anova(counts, totals);
    }

    public VarianceComponents plus(VarianceComponents other) {
        return new VarianceComponents(
                treatment + other.treatment, line + other.line, individual + other.individual, error + other.error);
    }

    public double total() {
        return treatment + line + individual + error;
    }

    /** Correlation of an individual's two gene copies, relative to the whole experiment. */
    public double fIt() {
        return ratio(treatment + line + individual, total());
    }

    /** Differentiation between treatments. */
    public double fTreatment() {
        return ratio(treatment, total());
    }

    /** Differentiation between the lines of a treatment. */
    public double fLine() {
        return ratio(line, line + individual + error);
    }

    /** Deficit of heterozygotes within lines. */
    public double fIs() {
        return ratio(individual, individual + error);
    }

    /** Differentiation between all lines. */
    public double fSt() {
        return ratio(treatment + line, total());
    }

    private static double ratio(double part, double whole) {
        return whole > ROUNDING ? part / whole : Double.NaN;
    }

    /** Solves H (treatment, line, z) = Q by Cramer's rule, where z is the variance of g/2 within lines. */
    private static VarianceComponents mivque(LineCounts counts, Totals totals) {
        double n = totals.individuals;
        double p = totals.totalDose / n;
        double lineSquares = 0;
        double lineCubes = 0;
        double groupSquares = 0;
        double groupCubes = 0;
        double cross = 0;
        double q1 = 0;
        for (int t = 0; t < totals.called.length; t++) {
            double size = totals.called[t];
            lineSquares += totals.squares[t];
            lineCubes += totals.cubes[t];
            groupSquares += size * size;
            groupCubes += size * size * size;
            cross += size * totals.squares[t];
            q1 += square(totals.dose[t] - size * p);
        }
        double q2 = 0;
        for (int j = 0; j < counts.called().length; j++) {
            q2 += square(0.5 * counts.alleles()[j] - counts.called()[j] * p);
        }
        double q3 = totals.sumOfSquares() - totals.totalDose * p;
        double h11 = groupSquares - 2 * groupCubes / n + square(groupSquares / n);
        double h12 = lineSquares - 2 * cross / n + groupSquares * lineSquares / (n * n);
        double h13 = n - groupSquares / n;
        double h22 = lineSquares - 2 * lineCubes / n + square(lineSquares / n);
        double h23 = n - lineSquares / n;
        double h33 = n - 1;
        double c11 = h22 * h33 - h23 * h23;
        double c12 = h13 * h23 - h12 * h33;
        double c13 = h12 * h23 - h13 * h22;
        double c22 = h11 * h33 - h13 * h13;
        double c23 = h12 * h13 - h11 * h23;
        double c33 = h11 * h22 - h12 * h12;
        double determinant = h11 * c11 + h12 * c12 + h13 * c13;
        return split(
                (c11 * q1 + c12 * q2 + c13 * q3) / determinant,
                (c12 * q1 + c22 * q2 + c23 * q3) / determinant,
                (c13 * q1 + c23 * q2 + c33 * q3) / determinant,
                totals);
    }

    private static VarianceComponents anova(LineCounts counts, Totals totals) {
        double n = totals.individuals;
        double withinLines = totals.sumOfSquares();
        double betweenLines = 0;
        for (int j = 0; j < counts.called().length; j++) {
            int called = counts.called()[j];
            if (called > 0) {
                int t = counts.treatment()[j];
                double p = counts.alleles()[j] / (2.0 * called);
                withinLines -= called * p * p;
                betweenLines += called * square(p - totals.dose[t] / totals.called[t]);
            }
        }
        double betweenTreatments = 0;
        double b = 0;
        double lineSquares = 0;
        double groupSquares = 0;
        for (int t = 0; t < totals.called.length; t++) {
            double size = totals.called[t];
            if (size > 0) {
                betweenTreatments += size * square(totals.dose[t] / size - totals.totalDose / n);
                b += size - totals.squares[t] / size;
                lineSquares += totals.squares[t];
                groupSquares += size * size;
            }
        }
        double z = withinLines / (n - totals.lines);
        double line = (betweenLines - (totals.lines - totals.treatments) * z) / b;
        double treatment = (betweenTreatments - (totals.treatments - 1) * z - (n - b - lineSquares / n) * line)
                / (n - groupSquares / n);
        return split(treatment, line, z, totals);
    }

    private static VarianceComponents split(double treatment, double line, double z, Totals totals) {
        double error = totals.heterozygotes / (2 * totals.individuals);
        return new VarianceComponents(clean(treatment), clean(line), clean(z - error / 2), error);
    }

    private static double clean(double component) {
        return Math.abs(component) < ROUNDING ? 0 : component;
    }

    private static double square(double value) {
        return value * value;
    }
}
