package org.evometry.gpd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ErrorDensityTest {
    private static final double[] KAPPAS = {-1, -0.9, -0.5, -0.1, 0, 0.001, 0.5, 2};

    @TestFactory
    Stream<DynamicTest> referenceValues() {
        return Cases.check(row -> row.name().equals("gpd_error_density"), row -> {
            ErrorDensity density = new ErrorDensity(ErrorModel.NORMAL, 0);
            density.setParameters(Cases.number(row, "kappa"), Cases.number(row, "tau"));
            return density.logDensity(Cases.number(row, "y"), Cases.number(row, "s"));
        });
    }

    @ParameterizedTest
    @CsvSource({"NORMAL, 0", "LOGNORMAL, 0", "LOGNORMAL, 0.2", "LOGNORMAL, 5"})
    void agreesWithBruteForceIntegration(ErrorModel model, double base) {
        ErrorDensity density = new ErrorDensity(model, base);
        for (double kappa : KAPPAS) {
            density.setParameters(kappa, 1);
            for (double s : new double[] {0.01, 0.06, 0.14, 0.29, 1}) {
                for (double[] place : new double[][] {{0.02, -3}, {0.2, 0}, {0.6, 1}, {0.9, 0}, {0.995, 3}}) {
                    double y = model.transform(base + new Gpd(kappa, 1).quantile(place[0])) + place[1] * s;
                    assertThat(density.logDensity(y, s))
                            .as("kappa %s, s %s, y %s", kappa, s, y)
                            .isCloseTo(bruteForce(model, base, kappa, y, s), within(1e-7));
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(ErrorModel.class)
    void scoresAreTheDerivativesOfTheLogDensity(ErrorModel model) {
        ErrorDensity density = new ErrorDensity(model, 0.5);
        double step = 1e-5;
        for (double kappa : new double[] {-0.99, -0.6, 0, 0.001, 1}) {
            for (double s : new double[] {0.02, 0.2}) {
                for (double probability : new double[] {0.01, 0.5, 0.99}) {
                    double y = model.transform(0.5 + new Gpd(kappa, 1).quantile(probability));
                    double byKappa = at(density, kappa + step, 0, y, s) - at(density, kappa - step, 0, y, s);
                    double byTau = at(density, kappa, step, y, s) - at(density, kappa, -step, y, s);
                    at(density, kappa, 0, y, s);
                    assertThat(density.kappaScore()).isCloseTo(byKappa / (2 * step), within(1e-4));
                    assertThat(density.tauScore()).isCloseTo(byTau / (2 * step), within(1e-4));
                }
            }
        }
    }

    private static double at(ErrorDensity density, double kappa, double logTau, double y, double s) {
        density.setParameters(kappa, Math.exp(logTau));
        return density.logDensity(y, s);
    }

    /**
     * The midpoint rule over the logarithm of the exponential quantile. The integrand is then smooth and vanishes at
     * both ends, and no window, rule or formula is shared with the code under test.
     */
    private static double bruteForce(ErrorModel model, double base, double kappa, double y, double s) {
        double from = crossing(v -> standardised(model, base, kappa, v, y, s) - 14);
        double to = crossing(v -> standardised(model, base, kappa, v, y, s) + 14);
        int steps = 6_000;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            double v = from + (to - from) * (i + 0.5) / steps;
            double z = standardised(model, base, kappa, v, y, s);
            sum += Math.exp(v - Math.exp(v) - z * z / 2);
        }
        return Math.log(sum * (to - from) / steps / (s * Math.sqrt(2 * Math.PI)));
    }

    private static double standardised(ErrorModel model, double base, double kappa, double v, double y, double s) {
        double e = Math.exp(v);
        return (y - model.transform(base + (kappa == 0 ? e : Math.expm1(kappa * e) / kappa))) / s;
    }

    /** Where a falling function passes zero between -35 and 4, or the nearer end. */
    private static double crossing(DoubleUnaryOperator falling) {
        double low = -35;
        for (double width = 39 / 2.0; width > 1e-12; width /= 2) {
            low += falling.applyAsDouble(low + width) > 0 ? width : 0;
        }
        return low;
    }
}
