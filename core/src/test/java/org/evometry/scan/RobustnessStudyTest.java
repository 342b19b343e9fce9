package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.apache.commons.rng.UniformRandomProvider;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default scan under pure drift, in conditions that the simulator does not offer. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class RobustnessStudyTest {
    private static final int GENOMES = 2000;
    private static final int BLOCKS = 200;
    private static final int MEAN_LENGTH = 10;

    /** Blocks of perfectly linked loci, whose lengths are geometric: a hard case for a q-value. */
    @ParameterizedTest
    @CsvSource({"4,35,61", "4,100,20", "6,100,20"})
    void linkageLeavesTheErrorControlled(int lines, int size, int generations) {
        Design design = Experiments.balanced(lines, 10);
        Simulation simulation = new Simulation(design, LineModel.WrightFisher.of(size, generations, 0), Work.serial());
        Random random = new Random(41);
        int byQValue = 0;
        int byAdjustedP = 0;
        for (int g = 0; g < GENOMES; g++) {
            List<byte[]> loci = new ArrayList<>();
            simulation.generate(
                    BLOCKS,
                    new BitSet(),
                    Seed.of(g),
                    (copies, block) -> {
                        byte[] kept = copies.clone();
                        do {
                            loci.add(kept);
                        } while (random.nextInt(MEAN_LENGTH) > 0);
                    },
                    Work.serial());
            List<ScanResult.Row> rows =
                    Experiments.rows(Scan.withDefaults(), Experiments.genome(design, loci, 1 << 24), Work.serial());
            byQValue += rows.stream().anyMatch(row -> row.qValue() <= 0.05) ? 1 : 0;
            byAdjustedP += rows.stream().anyMatch(row -> row.pAdjusted() <= 0.05) ? 1 : 0;
        }
        System.out.printf(
                "%d + %d lines, Ne %d: of %d genomes, %d have a call by q-value and %d by adjusted p%n",
                lines, lines, size, GENOMES, byQValue, byAdjustedP);
        assertThat(byAdjustedP).isLessThanOrEqualTo((int) (0.06 * GENOMES));
        assertThat(byQValue).isLessThanOrEqualTo((int) (0.08 * GENOMES));
    }

    /** Lines are not exchangeable if one treatment drifts faster or is sampled more thinly. */
    @ParameterizedTest
    @CsvSource({
        "100,100,10,10,true",
        "100,50,10,10,true",
        "100,25,10,10,false",
        "100,100,20,5,true",
        "100,100,12,8,true"
    })
    void onlyVeryUnequalTreatmentsLoseControl(
            int controlSize, int selectedSize, int controlSample, int selectedSample, boolean controlled) {
        int[] sizes = {controlSize, selectedSize};
        int[] samples = new int[8];
        Arrays.setAll(samples, line -> line < 4 ? controlSample : selectedSample);
        Design design = Experiments.design(new int[] {0, 0, 0, 0, 1, 1, 1, 1}, samples);
        Drift[] drift = new Drift[2];
        Arrays.setAll(drift, t -> new Drift(2 * sizes[t], 20, 0, true, Work.serial()));
        UniformRandomProvider random = Seed.of(42).generator();
        int genomes = 400;
        int withCalls = 0;
        for (int g = 0; g < genomes; g++) {
            List<byte[]> loci = new ArrayList<>();
            for (int l = 0; l < 10_000; l++) {
                int fiftieths = 3 + random.nextInt(45);
                byte[] copies = new byte[design.samples().size()];
                for (int j = 0; j < samples.length; j++) {
                    int t = design.treatmentOf(j);
                    double p = drift[t].evolve(fiftieths * sizes[t] / 25, random, Work.serial()) / (2.0 * sizes[t]);
                    for (int i = design.lineStart[j]; i < design.lineStart[j + 1]; i++) {
                        copies[i] = (byte) ((random.nextDouble() < p ? 1 : 0) + (random.nextDouble() < p ? 1 : 0));
                    }
                }
                loci.add(copies);
            }
            ScanResult result =
                    Scan.withDefaults().run(Experiments.genome(design, loci, 1 << 24), Seed.of(g), Work.serial());
            withCalls += Double.isNaN(result.discoveryThreshold(0.05)) ? 0 : 1;
        }
        System.out.printf(
                "Ne %d and %d, samples of %d and %d: %d of %d genomes have a call%n",
                controlSize, selectedSize, controlSample, selectedSample, withCalls, genomes);
        assertThat(withCalls <= 0.08 * genomes).isEqualTo(controlled);
    }
}
