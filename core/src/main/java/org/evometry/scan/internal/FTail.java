package org.evometry.scan.internal;

import org.apache.commons.math3.special.Beta;

/** The upper tail of the F distribution, with finite sums for the few degrees of freedom that most scans have. */
public final class FTail {
    private static final int LARGEST_SUMMED = 40;

    /** Below this, a tail found by subtraction has lost too many digits. */
    private static final double SMALLEST_COMPLEMENT = 1e-3;

    private FTail() {}

    /** P(F(df1, df2) > f), which is the incomplete beta function I_x(df2/2, df1/2) at x = df2/(df2 + df1 f). */
    public static double upper(double f, int df1, int df2) {
        if (f <= 0) {
            return 1;
        }
        double ratio = df1 * f / df2;
        double x = 1 / (1 + ratio);
        if (x == 0) {
            return 0;
        }
        double y = ratio * x;
        if (df1 == 2) {
            return Math.pow(x, 0.5 * df2);
        }
        if (df1 == 1 && df2 <= LARGEST_SUMMED) {
            double tail = 1 - studentCentre(x, y, df2);
            if (tail > SMALLEST_COMPLEMENT) {
                return tail;
            }
        }
        return f < 1
                ? 1 - Beta.regularizedBeta(y, 0.5 * df1, 0.5 * df2)
                : Beta.regularizedBeta(x, 0.5 * df2, 0.5 * df1);
    }

    /** The f whose upper tail is p. */
    public static double critical(double p, int df1, int df2) {
        double low = -700;
        double high = 700;
        for (int step = 0; step < 64; step++) {
            double middle = (low + high) / 2;
            if (upper(Math.exp(middle), df1, df2) > p) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return Math.exp(high);
    }

    /** P(|T| &lt; t) for Student's T, where x and y are the squared cosine and sine of atan(t / sqrt(df)). */
    private static double studentCentre(double x, double y, int df) {
        double sum = 0;
        double term = 1;
        for (int k = 2 + df % 2; k <= df; k += 2) {
            sum += term;
            term *= x * (k - 1) / k;
        }
        if (df % 2 == 0) {
            return Math.sqrt(y) * sum;
        }
        return (Math.atan(Math.sqrt(y / x)) + Math.sqrt(x * y) * sum) * (2 / Math.PI);
    }
}
