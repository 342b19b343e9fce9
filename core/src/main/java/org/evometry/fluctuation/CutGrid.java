package org.evometry.fluctuation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The generating function of a clone with exponential division times, on its branch cut z = 1 / (1 - v). There, less
 * its value at z = 1, it equals H + i pi f with
 *
 * <pre>f = g rho u^rho,   H = g rho (sum over k of u^k / (rho - k)  -  pi cot(pi rho) u^rho),</pre>
 *
 * where u = E v / (1 - v + E v) and k runs from 1. Nodes are evenly spaced in x = ln(v / (1 - v)), numbered downwards
 * from the largest u at which the series is used, and computed when first asked for.
 */
final class CutGrid {
    /** One point of the cut. Slopes are derivatives with respect to rho. */
    record Node(double logV, double logR, double f, double logF, double logFSlope, double h, double hSlope) {}

    private static final double LARGEST_ODDS = 1.5;

    private final double rho;
    private final double factor;
    private final double logFactor;
    private final double logSpread;
    private final double step;
    /** The term of the series whose pole cancels that of the cotangent; 0 if there is none. */
    private final int pole;
    /** pi cot(pi rho), less its pole if there is one, and its derivative. */
    private final double cotangent;

    private final double cotangentSlope;
    private @Nullable Node[] nodes = new Node[256];

    CutGrid(double rho, double survival, double spread, double step) {
        this.rho = rho;
        this.step = step;
        factor = survival * rho;
        logFactor = Math.log(factor);
        logSpread = Math.log(spread);
        pole = (int) Math.round(rho);
        double e = rho - pole;
        if (pole > 0 && Math.abs(e) < 0.02) {
            double y = Math.PI * Math.PI * e * e;
            cotangent = -Math.PI * Math.PI * e * (1.0 / 3 + y * (1.0 / 45 + y * (2.0 / 945 + y / 4725)));
            cotangentSlope = -Math.PI * Math.PI * (1.0 / 3 + y * (1.0 / 15 + y * (2.0 / 189 + y / 675)));
        } else {
            double full = Math.PI / Math.tan(Math.PI * e);
            double removed = pole > 0 ? 1 / e : 0;
            cotangent = full - removed;
            cotangentSlope = removed * removed - full * full - Math.PI * Math.PI;
        }
    }

    double step() {
        return step;
    }

    /** The number of the node nearest to x; negative if x lies above the grid. */
    int index(double x) {
        return (int) Math.round((Math.log(LARGEST_ODDS) - logSpread - x) / step);
    }

    Node node(int index) {
        if (index >= nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * index);
        }
        Node node = nodes[index];
        if (node == null) {
            node = compute(Math.log(LARGEST_ODDS) - index * step);
            nodes[index] = node;
        }
        return node;
    }

    private Node compute(double logOdds) {
        double odds = Math.exp(logOdds);
        double u = odds / (1 + odds);
        double logComplement = -Math.log1p(odds);
        double logU = logOdds + logComplement;
        double x = logOdds - logSpread;
        double logR = logSpread == 0 ? logComplement : -Math.log1p(Math.exp(x));
        double uToRho = Math.exp(rho * logU);
        double sum = -cotangent * uToRho;
        double slope = -(cotangentSlope + cotangent * logU) * uToRho;
        if (pole > 0) {
            // (u^pole - u^rho) / (rho - pole), which has a finite limit at whole values of rho.
            double y = (pole - rho) * logU;
            double growth = y == 0 ? 1 : Math.expm1(y) / y;
            double curvature = Math.abs(y) < 0.01
                    ? 0.5 + y * (1.0 / 6 + y * (1.0 / 24 + y * (1.0 / 120 + y / 720)))
                    : (growth - 1) / y;
            sum -= uToRho * logU * growth;
            slope -= uToRho * logU * logU * curvature;
        }
        double power = u;
        for (int k = 1; power > 1e-17 * u; k++, power *= u) {
            if (k != pole) {
                double inverse = 1 / (rho - k);
                sum += power * inverse;
                slope -= power * inverse * inverse;
            }
        }
        return new Node(
                x + logR,
                logR,
                factor * uToRho,
                logFactor + rho * logU,
                1 / rho + logU,
                factor * sum,
                factor * (slope + sum / rho));
    }
}
