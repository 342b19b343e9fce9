package org.evometry.fluctuation;

/** Running sums over k = 1..n of a clone law against a sequence t(0), ..., t(n - 1) that arrives term by term. */
interface Convolution {
    void append(double term);

    /** The sum of p(k) t(n - k). */
    double plain();

    /** The sum of k p(k) t(n - k). */
    double weighted();

    /** The sum of p'(k) t(n - k), where p' is the derivative with respect to rho. */
    double slope();

    /** Multiplies every term so far. */
    void rescale(double factor);

    /** The dot product of two stretches of arrays. Four partial sums keep the additions from waiting on each other. */
    static double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            s0 += a[aFrom + i] * b[bFrom + i];
            s1 += a[aFrom + i + 1] * b[bFrom + i + 1];
            s2 += a[aFrom + i + 2] * b[bFrom + i + 2];
            s3 += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[aFrom + i] * b[bFrom + i];
        }
        return (s0 + s1) + (s2 + s3);
    }
}
