package org.evometry.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.evometry.scan.VarianceComponents.Estimator;
import org.evometry.testing.Project;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The published worked example, Table 1, and the edge cases of the reference table. */
class SingleLocusReferenceTest {
    @TestFactory
    Stream<DynamicTest> reconstructedMiceAndEdgeCases() {
        return Expected.rows(
                row -> row.dataset().startsWith("mouse") || row.dataset().startsWith("inline"),
                row -> Expected.check(row, row.name().startsWith("fstat") ? fStatistic(row) : value(row, counts(row))));
    }

    private static double fStatistic(Reference row) throws IOException {
        Estimator estimator = row.name().endsWith("anova") ? Estimator.ANOVA : Estimator.MIVQUE;
        VarianceComponents components = VarianceComponents.of(counts(row), estimator);
        return switch (row.quantity()) {
            case "s_trt" -> components.treatment();
            case "s_line" -> components.line();
            case "s_ind" -> components.individual();
            case "s_err" -> components.error();
            case "F_IT" -> components.fIt();
            case "F_TRT" -> components.fTreatment();
            case "F_LINE" -> components.fLine();
            case "F_IS" -> components.fIs();
            case "F_ST" -> components.fSt();
            default -> throw new AssertionError(row.quantity());
        };
    }

    private static double value(Reference row, LineCounts counts) {
        LocusTest test = Expected.test(row);
        TestResult result = test instanceof MixedModel model ? model.test(counts) : ((FrequencyTest) test).test(counts);
        return switch (row.quantity()) {
            case "s_line", "s2" -> result.variances().line();
            case "s_ind", "s_res" -> result.variances().individual();
            case "s_err" -> result.variances().error();
            case "effect" -> result.effect();
            case "var_effect" -> result.effectVariance();
            case "F" -> result.f();
            case "Wald" -> result.f() * result.df1();
            case "df1" -> result.df1();
            case "df2" -> result.df2();
            case "p" -> result.pValue();
            case "neglog10p" -> -Math.log10(result.pValue());
            case "x_C" -> StatUtils.mean(angles(counts), 0, 4);
            case "x_HR" -> StatUtils.mean(angles(counts), 4, 4);
            case "v_C" -> StatUtils.variance(angles(counts), 0, 4);
            case "v_HR" -> StatUtils.variance(angles(counts), 4, 4);
            case "mean_C" -> controlMean(counts, result.variances());
            default -> entry(row.quantity(), (MixedModel) test, counts);
        };
    }

    /** The paper's H and Q, from the reduced equations; an allelic model has two rows per individual. */
    private static double entry(String name, MixedModel model, LineCounts counts) {
        Totals totals = new Totals(counts);
        MixedModel.Equations equations = model.equations(counts, totals);
        double scale = model.response() == MixedModel.Response.ALLELIC ? 4 : 1;
        return switch (name) {
            case "H_bb" -> scale * equations.a();
            case "H_bg", "H_br" -> scale * equations.b();
            case "H_gg", "H_rr" -> scale * equations.d();
            case "H_be" -> 2 * equations.b();
            case "H_ge" -> 2 * equations.d();
            case "H_ee" ->
                equations.d()
                        + totals.heterozygotes
                                / 2
                                / model.errorVariance(totals.heterozygotes, totals.individuals, totals.treatments);
            case "Q_b" -> scale * equations.u();
            case "Q_g", "Q_r" -> scale * equations.r();
            case "Q_e" -> 2 * equations.r() + totals.heterozygotes / 2;
            default -> throw new AssertionError(name);
        };
    }

    private static double controlMean(LineCounts counts, TestResult.Variances variances) {
        double within = variances.individual() + (Double.isNaN(variances.error()) ? 0 : variances.error() / 2);
        double total = 0;
        double weights = 0;
        for (int j = 0; j < 4; j++) {
            double weight = 1 / (variances.line() + within / counts.called()[j]);
            total += weight * counts.frequencies()[j];
            weights += weight;
        }
        return total / weights;
    }

    private static double[] angles(LineCounts counts) {
        return Arrays.stream(counts.frequencies()).map(Angles::of).toArray();
    }

    private static LineCounts counts(Reference row) throws IOException {
        Design mice = Experiments.MICE;
        byte[] copies = new byte[mice.samples().size()];
        if (row.settings().startsWith("n=")) {
            return new LineCounts(list(row, "treatment"), list(row, "n"), list(row, "a"), list(row, "h"));
        } else if (row.name().equals("edge_fixed_difference")) {
            Arrays.fill(copies, mice.lineStart[4], copies.length, (byte) 2);
        } else if (!row.name().equals("edge_monomorphic")) {
            String[] cells = Files.readAllLines(Project.fixture("scan/mouse_reconstructed.geno.csv")).stream()
                    .map(line -> line.split(",", -1))
                    .filter(line -> (row.name() + row.settings()).contains(line[0]) && !line[0].equals("id"))
                    .findFirst()
                    .orElseThrow();
            for (int i = 0; i < copies.length; i++) {
                copies[i] = Byte.parseByte(cells[3 + i]);
            }
        }
        boolean three = row.name().startsWith("three");
        return Experiments.counts(mice, three ? new int[] {0, 0, 1, 1, 2, 2, 2, 2} : mice.treatmentOfLine, copies);
    }

    private static int[] list(Reference row, String name) {
        String numbers = row.settings().replaceFirst(".*\\b" + name + "=([\\d ]+);.*", "$1");
        return Arrays.stream(numbers.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
    }
}
