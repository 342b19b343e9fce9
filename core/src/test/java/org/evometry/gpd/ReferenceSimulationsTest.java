package org.evometry.gpd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.evometry.gpd.SensitivityStudy.Scenario;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.testing.Reference;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The simulated reference values, at their own numbers of replicates. The power at size 10 runs always; the rest are slow. */
class ReferenceSimulationsTest {
    private static final Seed SEED = Seed.of(1);

    private final Map<String, NullDistribution> nulls = new HashMap<>();

    @TestFactory
    Stream<DynamicTest> sizeTen() {
        return Cases.check(row -> row.dataset().equals("simulated") && isQuick(row), this::simulate);
    }

    @TestFactory
    @Tag("slow")
    @EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
    Stream<DynamicTest> otherSizes() {
        return Cases.check(row -> row.dataset().equals("simulated") && !isQuick(row), this::simulate);
    }

    private static boolean isQuick(Reference row) {
        return row.settings().matches("m=10;.*") && !row.quantity().equals("share_at_boundary");
    }

    private double simulate(Reference row) {
        int replicates = Integer.parseInt(Cases.setting(row, "B").orElse("100000"));
        if (row.name().equals("gpd_sensitivity")) {
            return sensitivity(row, replicates);
        }
        int size = (int) Cases.number(row, "m");
        int[] sizes = new int[row.name().endsWith("pooled") ? 10 : 1];
        Arrays.fill(sizes, size);
        if (row.quantity().equals("share_at_boundary")) {
            Random random = new Random(size);
            Profile profile = new Profile(size);
            return IntStream.range(0, replicates)
                    .mapToDouble(i -> {
                        profile.fit(Cases.draw(random, size, 0));
                        return profile.kappa() == -1 ? 1 : 0;
                    })
                    .average()
                    .orElseThrow();
        }
        NullDistribution reference = nulls.computeIfAbsent(Arrays.toString(sizes), key -> TailTest.withDefaults()
                .withReplicates(size < 40 ? 1_000_000 : 400_000)
                .nullDistribution(sizes, SEED, Work.serial()));
        return switch (row.quantity()) {
            case "critical" -> reference.critical(0.05);
            case "size_of_chisq_test" -> reference.pValue(3.841459);
            default -> {
                double[] statistics = TailTest.summedStatistics(
                        sizes, Cases.number(row, "kappa"), replicates, SEED.child("alternative"), Work.serial());
                yield Rejections.of(statistics, reference, 0.05).rate();
            }
        };
    }

    private static double sensitivity(Reference row, int replicates) {
        String settings = row.settings();
        boolean missed = settings.contains("offset");
        Scenario scenario;
        if (missed) {
            scenario = settings.contains("gamma") ? Scenario.MISSED_GAMMA : Scenario.MISSED;
        } else if (settings.contains("lognormal")) {
            scenario = Scenario.LOGNORMAL;
        } else {
            scenario = settings.contains("shift=min") ? Scenario.NORMAL_SHIFTED : Scenario.NORMAL;
        }
        return SensitivityStudy.withDefaults()
                .withSimulations(replicates)
                .curve(
                        scenario,
                        (int) Cases.number(row, "n"),
                        Cases.numbers(row, missed ? "offset" : "cv"),
                        SEED,
                        Work.serial())
                .get(0)
                .rate();
    }
}
