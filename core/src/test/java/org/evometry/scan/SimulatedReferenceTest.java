package org.evometry.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.scan.Scan.Permute;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The published power design and the drift study, against an independent implementation's figures. */
class SimulatedReferenceTest {
    private static final int MOUSE_LOCI = 25_318;

    private final Map<String, Map<String, Double>> studies = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> powerUnderTheBetaDesign() {
        Simulation simulation = new Simulation(Experiments.balanced(4, 10), LineModel.Beta.PUBLISHED, Work.serial());
        int loci = 400_000;
        Genome neutral = simulation.genome(loci, new BitSet(), Seed.of(1), Work.serial());
        Genome selected = simulation.genome(loci, Simulation.evenlySpaced(loci, loci), Seed.of(2), Work.serial());
        return Expected.rows(row -> row.name().equals("power"), row -> {
            Map<String, Double> study = studies.computeIfAbsent(row.settings(), key -> {
                double[] nullP = pValues(row, neutral);
                Arrays.sort(nullP);
                double critical = nullP[loci / 20];
                double found = (double) Arrays.stream(pValues(row, selected))
                        .filter(p -> p < critical)
                        .count();
                return Map.of("crit_neglog10p", -Math.log10(critical), "power", found / loci);
            });
            Expected.check(row, study.get(row.quantity()));
        });
    }

    @TestFactory
    @Tag("slow")
    @EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
    Stream<DynamicTest> errorRatesUnderDrift() {
        return Expected.rows(row -> row.name().startsWith("drift"), row -> {
            double value = studies.computeIfAbsent(row.name() + row.settings(), key -> drift(row))
                    .get(row.quantity());
            System.out.println(row.name() + ", " + Expected.test(row) + ", " + row.quantity() + ": " + value);
            Expected.check(row, value);
        });
    }

    private static double[] pValues(Reference row, Genome genome) {
        if (!row.settings().contains("sorted before pairing")) {
            return Scan.withDefaults().withTest(Expected.test(row)).nominalPValues(genome, Work.serial());
        }
        MixedModel model = (MixedModel) Expected.test(row);
        Doubles pValues = new Doubles();
        Cursor cursor = new Cursor(genome);
        for (int l = 0; l < genome.size(); l++) {
            cursor.moveTo(l);
            Arrays.setAll(cursor.heterozygotes, j -> cursor.alleles[j] % 2);
            pValues.add(model.test(cursor.counts()).pValue());
        }
        return pValues.toArray();
    }

    private static Map<String, Double> drift(Reference row) {
        Permute permute = row.name().contains("individual")
                ? Permute.INDIVIDUALS
                : row.name().contains("line") ? Permute.LINES : Permute.NONE;
        int genomes = permute == Permute.INDIVIDUALS ? 60 : 1000;
        Scan scan = new Scan(Expected.test(row), permute, 1000).withCappedVbar(false);
        Simulation simulation = new Simulation(Experiments.MICE, LineModel.WrightFisher.of(35, 61, 0), Work.serial());
        Map<String, Double> means = new HashMap<>();
        for (int g = 0; g < genomes; g++) {
            Genome genome = simulation.genome(MOUSE_LOCI, new BitSet(), Seed.of(g), Work.serial());
            ScanResult result = scan.run(genome, Seed.of(g).child("permutations"), Work.serial());
            List<Double> levels = List.of(0.05, 0.01, 0.001);
            double[] below = new double[levels.size()];
            double[] calls = {0};
            result.forEach(
                    locus -> {
                        // The reference ranks a fixed difference above every threshold, Bonferroni's included.
                        boolean fixed = Double.isInfinite(locus.test().f());
                        calls[0] += locus.pAdjusted() <= 0.05 || (fixed && permute == Permute.NONE) ? 1 : 0;
                        for (int i = 0; i < below.length; i++) {
                            below[i] += fixed || locus.pValue() < levels.get(i) ? 1 : 0;
                        }
                    },
                    Work.serial());
            for (int i = 0; i < below.length; i++) {
                means.merge("rate_p_below_" + levels.get(i), below[i] / MOUSE_LOCI / genomes, Double::sum);
            }
            means.merge(
                    permute == Permute.NONE ? "FWER_bonferroni" : "FWER", Math.min(1, calls[0]) / genomes, Double::sum);
            means.merge("mean_false_hits", calls[0] / genomes, Double::sum);
            means.merge("mean_threshold_F", result.familyWiseThreshold(0.05) / genomes, Double::sum);
        }
        return means;
    }
}
