package org.evometry.gpd;

import java.util.Arrays;

/** The share of simulated statistics beyond a simulated critical value, with the error that both simulations cause. */
record Rejections(double rate, double standardError) {
    static Rejections of(double[] statistics, NullDistribution reference, double alpha) {
        double rate = shareAbove(statistics, reference.critical(alpha));
        double levelError =
                Math.min(Math.sqrt(alpha * (1 - alpha) / reference.replicates()), Math.min(alpha, 1 - alpha) / 2);
        double fromCritical = (shareAbove(statistics, reference.critical(alpha + levelError))
                        - shareAbove(statistics, reference.critical(alpha - levelError)))
                / 2;
        return new Rejections(rate, Math.sqrt(rate * (1 - rate) / statistics.length + fromCritical * fromCritical));
    }

    private static double shareAbove(double[] statistics, double critical) {
        return (double) Arrays.stream(statistics).filter(t -> t > critical).count() / statistics.length;
    }
}
