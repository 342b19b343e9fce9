package org.evometry.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pure drift in blocks of perfectly linked loci, whose lengths are geometric: a hard case for a q-value. */
@Tag("slow")
@EnabledIfSystemProperty(named = "evometry.slow", matches = "true")
class LinkageStudyTest {
    private static final int GENOMES = 2000;
    private static final int BLOCKS = 200;
    private static final int MEAN_LENGTH = 10;

    @ParameterizedTest
    @CsvSource({"4,35,61", "4,100,20", "6,100,20"})
    void fewGenomesHaveAnyCall(int lines, int size, int generations) {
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
}
