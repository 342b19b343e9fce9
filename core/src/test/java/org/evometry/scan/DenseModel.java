package org.evometry.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** MIVQUE(0) and generalised least squares from their matrix definitions: the oracle of the closed forms. */
final class DenseModel {
    static final int TREATMENT = 0;
    static final int LINE = 1;
    static final int INDIVIDUAL = 2;
    static final int ROW = 3;

    /** For each observation, its treatment, line, individual and own number. */
    private final List<int[]> units = new ArrayList<>();

    private final RealVector y;
    private final int[] treatments;

    DenseModel(Design design, byte[] copies, boolean allelic) {
        List<Double> values = new ArrayList<>();
        for (int j = 0; j < design.lineCount(); j++) {
            for (int i = design.lineStart[j]; i < design.lineStart[j + 1]; i++) {
                for (int copy = 0; copies[i] >= 0 && copy < (allelic ? 2 : 1); copy++) {
                    units.add(new int[] {design.treatmentOf(j), j, i, units.size()});
                    values.add(allelic ? (copy < copies[i] ? 1.0 : 0.0) : copies[i] / 2.0);
                }
            }
        }
        y = new ArrayRealVector(values.toArray(new Double[0]));
        treatments = units.stream().mapToInt(unit -> unit[TREATMENT]).distinct().toArray();
    }

    /** The untruncated components of these random levels; treatment is fixed unless it is among them. */
    double[] components(boolean paperTrace, int... levels) {
        RealMatrix x = fixedEffects(levels[0] == TREATMENT ? 1 : treatments.length);
        RealMatrix p = MatrixUtils.createRealIdentityMatrix(units.size())
                .subtract(x.multiply(MatrixUtils.inverse(x.transpose().multiply(x)))
                        .multiply(x.transpose()));
        RealMatrix[] pk =
                Arrays.stream(levels).mapToObj(l -> p.multiply(sharing(l))).toArray(RealMatrix[]::new);
        RealMatrix h = MatrixUtils.createRealMatrix(levels.length, levels.length);
        RealVector q = new ArrayRealVector(levels.length);
        for (int i = 0; i < levels.length; i++) {
            q.setEntry(i, y.dotProduct(pk[i].operate(p.operate(y))));
            for (int k = 0; k < levels.length; k++) {
                h.setEntry(i, k, pk[i].multiply(pk[k]).getTrace());
            }
        }
        if (paperTrace) {
            h.setEntry(levels.length - 1, levels.length - 1, units.size() - 1);
        }
        return new LUDecomposition(h).getSolver().solve(q).toArray();
    }

    /** The Wald F of the treatment contrasts, then the effect of the given treatment and its variance. */
    double[] test(double[] components, int[] levels, int compared) {
        RealMatrix v = MatrixUtils.createRealMatrix(units.size(), units.size());
        for (int i = 0; i < levels.length; i++) {
            v = v.add(sharing(levels[i]).scalarMultiply(components[i]));
        }
        RealMatrix inverse = components[levels.length - 1] > 0 ? MatrixUtils.inverse(v) : pseudoInverse(v);
        int q = treatments.length;
        RealMatrix x = fixedEffects(q);
        RealMatrix covariance =
                MatrixUtils.inverse(x.transpose().multiply(inverse).multiply(x));
        RealVector b = covariance.multiply(x.transpose()).multiply(inverse).operate(y);
        RealVector contrasts = b.getSubVector(1, q - 1);
        double wald = contrasts.dotProduct(
                MatrixUtils.inverse(covariance.getSubMatrix(1, q - 1, 1, q - 1)).operate(contrasts));
        int at = Arrays.binarySearch(treatments, compared);
        return new double[] {wald / (q - 1), b.getEntry(at), covariance.getEntry(at, at)};
    }

    private static RealMatrix pseudoInverse(RealMatrix v) {
        SingularValueDecomposition svd = new SingularValueDecomposition(v);
        double[] inverted = Arrays.stream(svd.getSingularValues())
                .map(s -> s > 1e-11 ? 1 / s : 0)
                .toArray();
        return svd.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(inverted))
                .multiply(svd.getUT());
    }

    private RealMatrix fixedEffects(int columns) {
        RealMatrix x = MatrixUtils.createRealMatrix(units.size(), columns);
        for (int r = 0; r < units.size(); r++) {
            for (int c = 0; c < columns; c++) {
                x.setEntry(r, c, c == 0 || units.get(r)[TREATMENT] == treatments[c] ? 1 : 0);
            }
        }
        return x;
    }

    private RealMatrix sharing(int level) {
        RealMatrix k = MatrixUtils.createRealMatrix(units.size(), units.size());
        for (int r = 0; r < units.size(); r++) {
            for (int c = 0; c < units.size(); c++) {
                k.setEntry(r, c, units.get(r)[level] == units.get(c)[level] ? 1 : 0);
            }
        }
        return k;
    }
}
