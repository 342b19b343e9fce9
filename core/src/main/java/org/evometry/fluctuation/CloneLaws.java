package org.evometry.fluctuation;

import java.util.HashMap;
import java.util.Map;

/** The clone laws for the latest rho, kept so that their tables are built once. It belongs to one thread. */
final class CloneLaws {
    private static final int MOST_KEPT = 256;

    private final CloneModel model;
    private final Map<Double, CloneLaw> byPlatedFraction = new HashMap<>();
    private double keptRho = Double.NaN;

    CloneLaws(CloneModel model) {
        this.model = model;
    }

    CloneModel model(double rho, double plated) {
        return new CloneModel(model.division(), rho, model.death(), plated);
    }

    CloneLaw at(double rho, double plated) {
        if (rho != keptRho || byPlatedFraction.size() > MOST_KEPT) {
            byPlatedFraction.clear();
            keptRho = rho;
        }
        return byPlatedFraction.computeIfAbsent(
                plated, fraction -> model(rho, fraction).law());
    }
}
