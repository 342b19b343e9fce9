package org.evometry.gpd.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.evometry.gpd.GpdFit;
import org.evometry.gpd.NullDistribution;
import org.evometry.gpd.TailTest;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.plot.Panel;

/** The p-values of many fits. Fits of one size share a null distribution, which is simulated once and then let go. */
final class PValues {
    private final Map<GpdFit, Double> values = new HashMap<>();
    private final Map<Integer, NullHistogram> histograms = new HashMap<>();

    PValues(List<GpdFit> fits, TailTest test, Seed seed, Work step) {
        Map<Integer, List<GpdFit>> bySize = fits.stream().collect(Collectors.groupingBy(GpdFit::size));
        double total = bySize.keySet().stream().mapToDouble(size -> size).sum();
        bySize.forEach((size, same) -> {
            NullDistribution reference = test.nullDistribution(new int[] {size}, seed, step.part(size / total));
            for (GpdFit fit : same) {
                step.checkCancelled();
                values.put(fit, reference.pValue(fit.lrt()));
            }
            histograms.put(size, NullHistogram.of(reference));
        });
    }

    double of(GpdFit fit) {
        return Objects.requireNonNull(values.get(fit));
    }

    Panel panel(String label, GpdFit fit) {
        return Objects.requireNonNull(histograms.get(fit.size())).panel(label, fit.lrt(), of(fit));
    }
}
