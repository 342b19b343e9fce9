package org.evometry.fluctuation;

/** Clone probabilities p(k) and their derivatives with respect to rho, written out for k from 1 to a limit. */
final class CloneTable {
    private final double[] probability;
    private final double[] weighted;
    private final double[] slope;
    private final boolean powersOfTwo;

    /** Element 0 of the arrays is ignored. With {@code powersOfTwo}, all other elements are known to be zero. */
    CloneTable(double[] probability, double[] slope, boolean powersOfTwo) {
        this.probability = probability;
        this.slope = slope;
        this.powersOfTwo = powersOfTwo;
        weighted = new double[probability.length];
        for (int k = 1; k < weighted.length; k++) {
            weighted[k] = k * probability[k];
        }
    }

    int largest() {
        return probability.length - 1;
    }

    double probability(int colonies) {
        return probability[colonies];
    }

    /** Direct sums: step n costs n operations, or log2(n) for powers of two. */
    Convolution convolution(int steps) {
        return new Direct(steps);
    }

    private final class Direct implements Convolution {
        /** Filled from the end, so that both factors of a sum run forwards. */
        private final double[] terms;

        private int newest;

        Direct(int steps) {
            terms = new double[steps];
            newest = steps;
        }

        @Override
        public void append(double term) {
            terms[--newest] = term;
        }

        @Override
        public double plain() {
            return against(probability);
        }

        @Override
        public double weighted() {
            return against(weighted);
        }

        @Override
        public double slope() {
            return against(slope);
        }

        @Override
        public void rescale(double factor) {
            for (int i = newest; i < terms.length; i++) {
                terms[i] *= factor;
            }
        }

        private double against(double[] byColonies) {
            int n = terms.length - newest;
            if (!powersOfTwo) {
                return Convolution.dot(byColonies, 1, terms, newest, n);
            }
            double sum = 0;
            for (int k = 1; k <= n; k *= 2) {
                sum += byColonies[k] * terms[newest + k - 1];
            }
            return sum;
        }
    }
}
