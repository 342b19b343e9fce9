package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.scan.Scan.Permute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Checks the tiled permutation machinery against rescans, one locus at a time, with the single-locus tests. */
class PermutationTest {
    static Stream<LocusTest> tests() {
        FrequencyTest published = FrequencyTest.published();
        return Stream.of(
                MixedModel.allelic(),
                MixedModel.allelic().withTrace(MixedModel.Trace.PAPER),
                MixedModel.genotypic().withTrace(MixedModel.Trace.PAPER),
                published,
                published.withOmega(0),
                published.withWeights(true).withVbar(0.05),
                FrequencyTest.withDefaults().withWindow(7));
    }

    @ParameterizedTest
    @MethodSource("tests")
    void adjustedValuesAreThoseOfRescanning(LocusTest test) {
        Random random = new Random(21);
        for (int trial = 0; trial < 12; trial++) {
            Design design = trial < 2 ? Experiments.MICE : Experiments.random(random);
            List<byte[]> loci = new ArrayList<>();
            for (int l = trial < 4 ? 1100 : 25; l > 0; l--) {
                loci.add(Experiments.genotypes(design, trial % 3 == 0 ? 0 : 0.15, random));
            }
            Scan scan = new Scan(
                    test,
                    trial % 2 == 0 ? Permute.LINES : Permute.INDIVIDUALS,
                    trial % 4 == 0 ? 40 : 12,
                    trial != 2 && trial != 6);
            try (Genome genome = Experiments.genome(design, loci, trial % 2 == 0 ? 0 : 1 << 20)) {
                compare(scan, design, loci, Experiments.rows(scan, genome, Work.serial()));
            }
        }
    }

    @Test
    void everyPartitionAppearsOnce() {
        int[][] treatments = {
            {0, 0, 0, 0, 1, 1, 1, 1}, {0, 0, 0, 1, 1, 1, 2, 2}, {0, 0, 1, 1, 1, 2, 2}, {0, 0, 1, 1, 2, 2}
        };
        int[] expected = {35, 280, 105, 15};
        for (int d = 0; d < expected.length; d++) {
            int[] sizes = new int[treatments[d].length];
            Arrays.fill(sizes, 1);
            Design design = Experiments.design(treatments[d], sizes);
            Set<Set<Set<Integer>>> partitions = new HashSet<>(Set.of(groups(treatments[d])));
            List<int[]> orders = Relabellings.allPartitions(design).orders();
            orders.forEach(order -> partitions.add(groups(treatmentsAfter(design, order))));
            assertThat(partitions).hasSize(expected[d]).hasSize(orders.size() + 1);
            assertThat(Scan.withDefaults().labellings(design)).isEqualTo(expected[d]);
        }
    }

    @Test
    void withoutPermutationTheAdjustmentsAreBonferroniAndBenjaminiHochberg() {
        Scan scan = Scan.withDefaults().withTest(MixedModel.genotypic()).withPermute(Permute.NONE);
        List<ScanResult.Row> rows = Experiments.rows(scan, drifted(300, 20), Work.serial());
        double[] sorted =
                rows.stream().mapToDouble(ScanResult.Row::pValue).sorted().toArray();
        for (ScanResult.Row row : rows) {
            double q = IntStream.range(0, sorted.length)
                    .filter(i -> sorted[i] >= row.pValue())
                    .mapToDouble(i -> sorted[i] * 300 / (i + 1))
                    .min()
                    .orElseThrow();
            assertThat(row.qValue()).isCloseTo(q, within(1e-14));
            assertThat(row.pAdjusted()).isEqualTo(Math.min(1, 300 * row.pValue()));
        }
    }

    @Test
    void thresholdsCallTheSameLociAsTheAdjustedValues() {
        Genome genome = drifted(3000, 30);
        for (Permute permute : Permute.values()) {
            ScanResult result = new Scan(MixedModel.allelic(), permute, 199).run(genome, Seed.of(2), Work.serial());
            double familyWise = result.familyWiseThreshold(0.1);
            double discovery = result.discoveryThreshold(0.1);
            assertThat(familyWise + discovery).isFinite();
            result.forEach(
                    row -> {
                        assertThat(row.pAdjusted() <= 0.1).isEqualTo(row.test().f() > familyWise * (1 + 1e-9));
                        assertThat(row.qValue() <= 0.1).isEqualTo(row.test().f() >= discovery * (1 - 1e-9));
                    },
                    Work.serial());
        }
    }

    @Test
    void threadsChangeNoDigit() {
        Genome genome = drifted(5000, 10);
        for (Permute permute : Permute.values()) {
            Scan scan = Scan.withDefaults().withPermute(permute).withPermutations(50);
            assertThat(numbers(Experiments.rows(scan, genome, Work.withThreads(3))))
                    .isEqualTo(numbers(Experiments.rows(scan, genome, Work.serial())));
        }
    }

    @Test
    void aLargeGenomeKeepsEveryHighRungAndPutsTheRestOnAFineGrid() {
        double[] values = new Random(22).doubles(1_200_000).map(u -> 1 / u - 1).toArray();
        values[17] = Double.NaN;
        values[18] = Double.POSITIVE_INFINITY;
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        Ladder ladder = new Ladder(values, Work.serial());
        assertThat(Arrays.equals(values, sorted)).isTrue();
        int tested = values.length - 1;
        assertThat(ladder.tested()).isEqualTo(tested);
        for (int i = 0; i < tested; i += 97) {
            int rung = ladder.reached(sorted[i]) - 1;
            assertThat(ladder.observedAtLeast(rung))
                    .isEqualTo(tested - Arrays.binarySearch(sorted, ladder.value(rung)));
            double step = tested - i <= Ladder.EXACT ? 1e-8 : 0.004;
            assertThat(ladder.value(rung)).isBetween(sorted[i] * (1 - step) - (sorted[i] < 1e-4 ? 1e-4 : 0), sorted[i]);
        }
    }

    @Test
    void cancellationIsNoticedWithinOneTile() {
        AtomicInteger checks = new AtomicInteger();
        Work work = Work.observed(1, () -> checks.incrementAndGet() > 20, fraction -> {});
        Scan scan = new Scan(MixedModel.allelic(), Permute.INDIVIDUALS, 100_000);
        assertThatThrownBy(() -> scan.run(drifted(100, 0), Seed.of(1), work)).isInstanceOf(CancellationException.class);
    }

    private static Genome drifted(int loci, int selected) {
        BitSet chosen = Simulation.evenlySpaced(selected, loci);
        return new Simulation(Experiments.MICE, new LineModel.WrightFisher(100, 15, 0.4, 0, 0.2), Work.serial())
                .genome(loci, chosen, Seed.of(5), Work.serial());
    }

    private static List<List<Double>> numbers(List<ScanResult.Row> rows) {
        return rows.stream()
                .map(r -> List.of(r.test().f(), r.pAdjusted(), r.qValue()))
                .toList();
    }

    private static void compare(Scan scan, Design design, List<byte[]> loci, List<ScanResult.Row> rows) {
        List<byte[]> polymorphic = new ArrayList<>();
        List<ScanResult.Row> kept = new ArrayList<>();
        for (int l = 0; l < loci.size(); l++) {
            assertThat(rows.get(l).locus()).isEqualTo(new Locus("locus" + l, "c" + l / 700, l, "A"));
            if (rows.get(l).frequency() > 0 && rows.get(l).frequency() < 1) {
                polymorphic.add(loci.get(l));
                kept.add(rows.get(l));
            }
        }
        List<double[]> scans = rescans(scan, design, polymorphic, kept);
        double[] observed = scans.get(0);
        double[] maxima = scans.stream()
                .mapToDouble(f -> Arrays.stream(f).filter(v -> v >= 0).max().orElse(0))
                .toArray();
        double[] pooled = scans.stream().flatMapToDouble(Arrays::stream).toArray();
        double[] rate = Arrays.stream(observed)
                .map(f -> (double) atLeast(pooled, f) / scans.size() / atLeast(observed, f))
                .toArray();
        for (int l = 0; l < observed.length; l++) {
            double f = observed[l];
            ScanResult.Row row = kept.get(l);
            if (Double.isNaN(f)) {
                assertThat(new double[] {row.test().f(), row.pAdjusted(), row.qValue()})
                        .containsOnly(Double.NaN);
                continue;
            }
            double q = 1;
            for (int k = 0; k < observed.length; k++) {
                q = observed[k] <= f ? Math.min(q, rate[k]) : q;
            }
            assertThat(1 / (1 + row.test().f())).isCloseTo(1 / (1 + f), within(1e-12));
            assertThat(row.pAdjusted()).isEqualTo((double) atLeast(maxima, f) / scans.size());
            assertThat(row.qValue()).isCloseTo(q, within(1e-12));
        }
    }

    private static int atLeast(double[] values, double f) {
        double tie = f * (1 - 1e-9) - 1e-12;
        int count = 0;
        for (double value : values) {
            count += value >= tie ? 1 : 0;
        }
        return count;
    }

    private static List<double[]> rescans(Scan scan, Design design, List<byte[]> loci, List<ScanResult.Row> rows) {
        boolean individuals = scan.permute() == Permute.INDIVIDUALS;
        Relabellings relabellings = individuals
                ? Relabellings.ofIndividuals(design, scan.permutations(), Seed.of(1))
                : scan.isExhaustive(design)
                        ? Relabellings.allPartitions(design)
                        : Relabellings.ofLines(design, scan.permutations(), Seed.of(1));
        List<int[]> orders = new ArrayList<>(relabellings.orders());
        orders.add(0, IntStream.range(0, orders.get(0).length).toArray());
        List<double[]> scans = new ArrayList<>();
        double[] caps = new double[loci.size()];
        Arrays.fill(caps, Double.POSITIVE_INFINITY);
        for (int[] order : orders) {
            List<LineCounts> counts = new ArrayList<>();
            for (byte[] copies : loci) {
                byte[] dealt = copies.clone();
                for (int i = 0; individuals && i < dealt.length; i++) {
                    dealt[i] = copies[order[i]];
                }
                counts.add(Experiments.counts(
                        design, individuals ? design.treatmentOfLine : treatmentsAfter(design, order), dealt));
            }
            scans.add(statistics(
                    scan.test(),
                    counts,
                    rows,
                    scans.isEmpty() && !individuals && scan.capsVbar() ? caps : caps.clone()));
        }
        return scans;
    }

    /** Lowers each cap on vbar to the value that it uses. */
    private static double[] statistics(
            LocusTest test, List<LineCounts> loci, List<ScanResult.Row> rows, double[] caps) {
        if (test instanceof MixedModel model) {
            return loci.stream().mapToDouble(counts -> model.test(counts).f()).toArray();
        }
        FrequencyTest frequency = (FrequencyTest) test;
        FrequencyTest plain = new FrequencyTest(0, frequency.weighted(), Double.NaN, 0);
        double[] variances =
                loci.stream().mapToDouble(c -> plain.test(c).variances().line()).toArray();
        double overall = Arrays.stream(variances).filter(v -> v >= 0).average().orElse(0);
        double[] f = new double[loci.size()];
        for (int l = 0; l < f.length; l++) {
            String chromosome = rows.get(l).locus().chromosome();
            double local = IntStream.rangeClosed(
                            Math.max(0, l - frequency.window()), Math.min(f.length - 1, l + frequency.window()))
                    .filter(k -> variances[k] >= 0
                            && rows.get(k).locus().chromosome().equals(chromosome))
                    .mapToDouble(k -> variances[k])
                    .average()
                    .orElse(0);
            double vbar = Math.min(
                    caps[l],
                    frequency.window() > 0 ? local : Double.isNaN(frequency.vbar()) ? overall : frequency.vbar());
            caps[l] = vbar;
            f[l] = (vbar > 0 ? plain.withOmega(frequency.omega()).withVbar(vbar) : plain)
                    .test(loci.get(l))
                    .f();
        }
        return f;
    }

    private static int[] treatmentsAfter(Design design, int[] order) {
        int[] treatments = new int[order.length];
        for (int slot = 0; slot < order.length; slot++) {
            treatments[order[slot]] = design.treatmentOf(slot);
        }
        return treatments;
    }

    private static Set<Set<Integer>> groups(int[] treatments) {
        return new HashSet<>(IntStream.range(0, treatments.length)
                .boxed()
                .collect(Collectors.groupingBy(line -> treatments[line], Collectors.toSet()))
                .values());
    }
}
