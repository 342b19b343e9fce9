package org.evometry.gpd.analysis;

import java.util.Locale;
import org.evometry.gpd.NullDistribution;
import org.evometry.plot.Axis;
import org.evometry.plot.Layer;
import org.evometry.plot.Panel;

/** As much of a null distribution as its plot needs. */
record NullHistogram(Layer bars) {
    static NullHistogram of(NullDistribution distribution) {
        return new NullHistogram(Layer.histogram("Simulated with an exponential tail", distribution.statistics(), 40));
    }

    Panel panel(String label, double observed, double pValue) {
        return Panel.of(
                        Axis.linear("Likelihood-ratio statistic"),
                        Axis.linear("Density"),
                        bars,
                        Layer.vertical("Observed", observed))
                .titled((label.isEmpty() ? "" : label + ": ") + String.format(Locale.ROOT, "p = %.2g", pValue));
    }
}
