package org.evometry.scan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Measures scans on simulated genomes. Each replicate is one genome without selection and one with it, and every scan
 * sees the same genomes.
 *
 * @param selected how many of the loci are selected in a genome with selection
 * @param level the error rate that every rule aims at
 */
public record PowerStudy(Simulation simulation, int loci, int selected, int genomes, double level) {
    /**
     * What a rule achieves.
     *
     * @param falsePositiveRate the share of loci called in genomes without selection
     * @param familyWiseError the share of those genomes with any call
     * @param falseDiscoveryRate the mean share of false calls among calls, in genomes with selection
     * @param power the share of selected loci called
     * @param powerError the standard error of the power, from its spread between genomes
     */
    public record Rates(
            double falsePositiveRate,
            double familyWiseError,
            double falseDiscoveryRate,
            double power,
            double powerError) {}

    /** A point of the ROC curve: loci are called when their -log10 p exceeds {@code critical}. */
    public record RocPoint(double critical, double falsePositiveRate, double power) {}

    /**
     * One scan's results.
     *
     * @param nominal of calling each locus whose nominal p-value is at most the level
     * @param calibrated the point whose false-positive rate is as near the level as it can be without passing it
     * @param roc from strict to lenient
     */
    public record Outcome(Rates nominal, RocPoint calibrated, Map<Rule, Rates> genomeWide, List<RocPoint> roc) {
        public Rates rates(Rule rule) {
            return Objects.requireNonNull(genomeWide.get(rule));
        }
    }

    /** Rejects values out of range. */
    public PowerStudy {
        if (loci < 1 || selected < 0 || selected > loci || genomes < 1 || !(level > 0 && level < 1)) {
            throw new IllegalArgumentException("The loci, selected loci, genomes or level are out of range");
        }
    }

    /** One outcome for each scan. Power is NaN if no locus is selected. */
    public List<Outcome> run(List<Scan> scans, Seed seed, Work work) {
        BitSet chosen = Simulation.evenlySpaced(selected, loci);
        List<PowerTally> tallies =
                scans.stream().map(scan -> new PowerTally(this)).toList();
        int arms = selected == 0 ? 1 : 2;
        work.map(arms * genomes, (item, share) -> {
            int replicate = item / arms;
            BitSet truth = item % arms == 0 ? new BitSet() : chosen;
            Seed own = seed.child(item % arms == 0 ? "neutral" : "selected").child(replicate);
            try (Genome genome = simulation.genome(loci, truth, own.child("genome"), share.part(0.2))) {
                for (int s = 0; s < scans.size(); s++) {
                    Work step = share.part(0.8 / scans.size());
                    ScanResult result = scans.get(s).run(genome, own.child("permutations"), step.part(0.7));
                    tallies.get(s).add(replicate, truth, result, step.part(0.3));
                }
            }
            return item;
        });
        List<Outcome> outcomes = new ArrayList<>();
        for (PowerTally tally : tallies) {
            Map<Rule, Rates> genomeWide = new EnumMap<>(Rule.class);
            for (Rule rule : Rule.values()) {
                genomeWide.put(rule, tally.rates(PowerTally.RULES.indexOf(rule)));
            }
            outcomes.add(new Outcome(tally.rates(PowerTally.NOMINAL), tally.pointAt(level), genomeWide, tally.roc()));
        }
        return outcomes;
    }
}
