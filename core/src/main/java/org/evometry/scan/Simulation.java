package org.evometry.scan;

import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;

/**
 * Simulates unlinked loci: line frequencies from a {@link LineModel}, then individuals in Hardy-Weinberg proportions.
 * A neutral locus whose sample has one allele only is drawn again, up to 100 times, as a SNP panel would leave it out.
 */
public final class Simulation {
    private static final int MOST_DRAWS = 100;
    private static final int CALLS_PER_CHECK = 1 << 16;

    /** Fills in the frequency of each line at one locus. */
    private interface Lines {
        void draw(boolean selected, UniformRandomProvider random, double[] frequencies, Work work);
    }

    private final Design design;
    private final Lines lines;

    /** Prepares the model once, for any number of genomes. */
    public Simulation(Design design, LineModel model, Work work) {
        this.design = design;
        lines = model instanceof LineModel.Beta beta ? beta(beta) : wrightFisher((LineModel.WrightFisher) model, work);
    }

    /** This many of the loci, evenly spaced and numbered from 0. */
    public static BitSet evenlySpaced(int selected, int loci) {
        if (selected < 0 || selected > loci) {
            throw new IllegalArgumentException("Cannot select " + selected + " of " + loci + " loci");
        }
        BitSet chosen = new BitSet();
        for (long i = 0; i < selected; i++) {
            chosen.set((int) ((2 * i + 1) * loci / (2L * selected)));
        }
        return chosen;
    }

    public Design design() {
        return design;
    }

    /** Shows the visitor each locus's genotypes, in the order of the design and in an array that is reused. */
    public void generate(int loci, BitSet selected, Seed seed, ObjIntConsumer<byte[]> visitor, Work work) {
        double[] frequencies = new double[design.lineCount()];
        byte[] copies = new byte[design.samples().size()];
        int lociPerCheck = Math.max(1, CALLS_PER_CHECK / copies.length);
        for (int locus = 0; locus < loci; locus++) {
            if (locus % lociPerCheck == 0) {
                work.progress((double) locus / loci);
            }
            UniformRandomProvider random = seed.child(locus).generator();
            boolean isSelected = selected.get(locus);
            for (int draw = 0; draw < MOST_DRAWS; draw++) {
                lines.draw(isSelected, random, frequencies, work);
                if (sample(frequencies, random, copies) || isSelected) {
                    break;
                }
                work.checkCancelled();
            }
            visitor.accept(copies, locus);
        }
        work.progress(1);
    }

    /** A genome of nameless loci on one chromosome, each with its number as its position. */
    public Genome genome(int loci, BitSet selected, Seed seed, Work work) {
        try (GenomeBuilder builder = new GenomeBuilder(design, Genome.Kind.GENOTYPES, LocusFilter.KEEP_ALL)) {
            generate(
                    loci,
                    selected,
                    seed,
                    (copies, at) -> builder.addGenotypes(new Locus("", "1", at, ""), copies),
                    work);
            return builder.build();
        }
    }

    /** Draws the individuals, two gene copies from the halves of one random word; true if both alleles appear. */
    private boolean sample(double[] frequencies, UniformRandomProvider random, byte[] copies) {
        int total = 0;
        for (int j = 0; j < frequencies.length; j++) {
            long limit = (long) (frequencies[j] * 0x1p32);
            for (int i = design.lineStart[j]; i < design.lineStart[j + 1]; i++) {
                long bits = random.nextLong();
                copies[i] = (byte) ((((bits >>> 32) - limit) >>> 63) + (((bits & 0xFFFFFFFFL) - limit) >>> 63));
                total += copies[i];
            }
        }
        return total > 0 && total < 2 * copies.length;
    }

    private Lines beta(LineModel.Beta model) {
        return (selected, random, frequencies, work) -> {
            for (int j = 0; j < frequencies.length; j++) {
                double own = design.treatmentOf(j) == 0 ? model.controlMean() : model.selectedMean();
                double mean = selected ? own : (model.controlMean() + model.selectedMean()) / 2;
                frequencies[j] = ChengBetaSampler.of(
                                random, mean * model.concentration(), (1 - mean) * model.concentration())
                        .sample();
            }
        };
    }

    private Lines wrightFisher(LineModel.WrightFisher model, Work preparation) {
        int copies = 2 * model.effectiveSize();
        boolean tabulate = copies <= Drift.LARGEST_TABULATED;
        Drift neutral = new Drift(copies, model.generations(), 0, tabulate, preparation);
        Drift treated = new Drift(copies, model.generations(), model.selection(), tabulate, preparation);
        Drift control = model.controlSelection() == 0
                ? neutral
                : new Drift(copies, model.generations(), model.controlSelection(), tabulate, preparation);
        int rarest = (copies + 19) / 20;
        int chosenStart = (int) Math.max(1, Math.min(copies - 1, Math.round(model.start() * copies)));
        return (selected, random, frequencies, work) -> {
            int start = selected && !Double.isNaN(model.start())
                    ? chosenStart
                    : rarest + random.nextInt(copies - 2 * rarest + 1);
            for (int j = 0; j < frequencies.length; j++) {
                Drift drift = !selected ? neutral : design.treatmentOf(j) == 0 ? control : treated;
                frequencies[j] = (double) drift.evolve(start, random, work) / copies;
            }
        };
    }
}
