package org.evometry.prf;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToIntFunction;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;

/**
 * The posterior by quadrature, free of Monte Carlo error. A grid in ln sigma and a stretched mu spreads from each peak
 * until the density is negligible, and is made finer until it resolves what it has found.
 */
public final class ExactPosterior {
    private static final double DEPTH = 21;
    private static final double STEP_IN_WIDTHS = 0.55;
    private static final double STRETCH_IN_WIDTHS = 5;
    private static final double LOG_TOLERANCE = Math.log(1e-5);
    private static final int MOST_NODES = 300_000;
    private static final int MOST_STORED_VALUES = 60_000_000;

    private record Node(int column, int row) {
        @Override
        public int hashCode() {
            return column * 92_821 + row;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Node node && node.column == column && node.row == row;
        }
    }

    private final Loci loci;
    private final Hyperprior prior;
    private final Marginal marginal;
    private final List<Mode> modes;
    private final Normal centre;
    private final double stretch;
    private final Map<Node, Double> logs = new LinkedHashMap<>();
    private double columnStep = STEP_IN_WIDTHS / STRETCH_IN_WIDTHS;
    private double rowStep = 0.25;
    private double top;

    private ExactPosterior(Loci loci, Hyperprior prior, Work work) {
        this.loci = loci;
        this.prior = prior;
        Ascent ascent = Mode.ascent(loci, prior, work);
        marginal = ascent.marginal();
        modes = Mode.find(ascent, prior);
        centre = modes.get(0).at();
        stretch = STRETCH_IN_WIDTHS * modes.get(0).muWidth();
        for (Mode mode : modes) {
            // A low peak needs only to be seen here; the check of the grid decides whether to resolve it.
            double widths = mode.height() > modes.get(0).height() - 10 ? STEP_IN_WIDTHS : 2;
            double distance = Math.hypot(stretch, mode.at().mu() - centre.mu());
            columnStep = Math.min(columnStep, widths * mode.muWidth() / distance);
            rowStep = Math.min(rowStep, widths * mode.logSigmaWidth());
        }
    }

    /**
     * Computes the posterior.
     *
     * @throws NoEstimateException if no locus is informative, or the posterior is too diffuse for a grid
     */
    public static Posterior of(Loci loci, Hyperprior prior, Work work) {
        return new ExactPosterior(loci, prior, work).compute(work);
    }

    private Posterior compute(Work work) {
        while (true) {
            Mixture mixture = fill(work);
            double columnFactor = refinement(1, 0);
            double rowFactor = refinement(0, 1);
            if (columnFactor == 1 && rowFactor == 1) {
                return new Posterior(loci, margin(Node::column, this::mu), margin(Node::row, this::sigma), mixture);
            }
            columnStep /= columnFactor;
            rowStep /= rowFactor;
        }
    }

    private double mu(double column) {
        return centre.mu() + stretch * Math.sinh(column * columnStep);
    }

    private double sigma(double row) {
        return centre.sigma() * Math.exp(row * rowStep);
    }

    private Mixture fill(Work work) {
        logs.clear();
        top = Double.NEGATIVE_INFINITY;
        Deque<Node> waiting = new ArrayDeque<>();
        for (Mode mode : modes) {
            double column = GammaAxis.asinh((mode.at().mu() - centre.mu()) / stretch) / columnStep;
            double row = Math.log(mode.at().sigma() / centre.sigma()) / rowStep;
            waiting.add(new Node((int) Math.round(column), (int) Math.round(row)));
        }
        Mixture mixture = new Mixture(loci);
        double[] shares = new double[marginal.size()];
        int budget = Math.min(MOST_NODES, Math.max(1500, MOST_STORED_VALUES / marginal.size()));
        int moments = prior.hasMoment(2) ? 2 : prior.hasMoment(1) ? 1 : 0;
        for (Node node = waiting.poll(); node != null; node = waiting.poll()) {
            if (logs.containsKey(node)) {
                continue;
            }
            if (logs.size() >= budget) {
                throw new NoEstimateException("the posterior is too diffuse or irregular for a grid; use a sampler");
            }
            work.progress(logs.size() / (logs.size() + 300.0));
            Normal at = new Normal(mu(node.column()), sigma(node.row()));
            double log = marginal.logLikelihood(at, shares)
                    + prior.logDensity(at)
                    + Math.log(Math.cosh(node.column() * columnStep));
            logs.put(node, log);
            top = Math.max(top, log);
            // Far tails weigh more in the moments than in the mass, but moments need fewer digits.
            double importance = log - top + Math.max(0, moments * node.row() * rowStep - 9);
            if (importance < -DEPTH) {
                continue;
            }
            mixture.add(at, log, shares);
            if (at.sigma() > Normal.FARTHEST || at.sigma() < 2 * Normal.narrowest(at.mu())) {
                if (log - top > -12) {
                    throw Mode.outOfRange();
                }
                continue;
            }
            // A row is finished first, because its points share their quadrature nodes.
            waiting.addFirst(new Node(node.column() - 1, node.row()));
            waiting.addFirst(new Node(node.column() + 1, node.row()));
            waiting.add(new Node(node.column(), node.row() - 1));
            waiting.add(new Node(node.column(), node.row() + 1));
        }
        return mixture;
    }

    /**
     * By how much the step in one direction must shrink, judged as in {@link Lattice#cover}. The step in mu must also
     * be small beside sigma, or the posterior of a locus would be a comb.
     */
    private double refinement(int across, int up) {
        double factor = 1;
        for (Map.Entry<Node, Double> entry : logs.entrySet()) {
            Node node = entry.getKey();
            double digits = entry.getValue() - top - LOG_TOLERANCE;
            Double before = logs.get(new Node(node.column() - across, node.row() - up));
            Double after = logs.get(new Node(node.column() + across, node.row() + up));
            if (digits > 0 && before != null && after != null) {
                double bend = Math.abs(before - 2 * entry.getValue() + after) / Lattice.FOR_QUANTILES;
                double gap = across * (mu(node.column() + 0.5) - mu(node.column() - 0.5)) / sigma(node.row());
                factor = Math.max(factor, Math.sqrt(digits * Math.max(bend, gap * gap) / (2 * Math.PI * Math.PI)));
            }
        }
        return factor == 1 ? 1 : Math.min(8, 1.2 * factor);
    }

    private Density margin(ToIntFunction<Node> index, DoubleUnaryOperator valueAt) {
        IntSummaryStatistics range = logs.keySet().stream().mapToInt(index).summaryStatistics();
        double[] sums = new double[Math.max(8, range.getMax() - range.getMin() + 1)];
        logs.forEach((node, log) -> sums[index.applyAsInt(node) - range.getMin()] += Math.exp(log - top));
        return new Density(
                Arrays.stream(sums).map(Math::log).toArray(), i -> valueAt.applyAsDouble(i + range.getMin()));
    }
}
