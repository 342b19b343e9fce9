package org.evometry.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.evometry.numerics.Work;

/**
 * Passes over the polymorphic loci of a genome, tile by tile, under the observed labels and under each relabelling.
 * Labelling 0 is the observed one. Sums are kept by stripe of tiles and added in order, so threads change no digit.
 */
final class Sweep {
    private static final int TILE_LOCI = 512;
    private static final int TILE_CELLS = 1 << 17;
    private static final int MAX_STRIPES = 32;

    private final Genome genome;
    private final LocusTest test;
    private final Relabellings relabellings;
    private final boolean capsVbar;
    private final int labellings;
    private final int[] loci;
    private final int halo;
    private final int tileLoci;
    private final int tiles;
    private final int stripes;
    private final Queue<Worker> workers = new ConcurrentLinkedQueue<>();

    /** The genome-wide or given vbar of each labelling. */
    private final double[] vbars;

    /** The observed vbar of each polymorphic locus, if it comes from a window. */
    private final double[] windowVbars;

    interface Visitor {
        void visit(int index, TestResult result);
    }

    private interface Step {
        void take(Worker worker, int stripe, int labelling);
    }

    Sweep(Genome genome, LocusTest test, Relabellings relabellings, boolean capsVbar) {
        this.genome = genome;
        this.test = test;
        this.capsVbar = capsVbar;
        this.relabellings = relabellings;
        labellings = 1 + relabellings.orders().size();
        loci = new int[genome.polymorphicCount()];
        for (int i = 0, locus = -1; i < loci.length; i++) {
            locus = genome.polymorphic.nextSetBit(locus + 1);
            loci[i] = locus;
        }
        halo = test instanceof FrequencyTest frequency && frequency.estimatesVbar() ? frequency.window() : 0;
        Design design = genome.design();
        int rows = relabellings.ofIndividuals() ? design.samples().size() : design.lineCount();
        tileLoci = Math.max(2 * halo, Math.max(8, Math.min(TILE_LOCI, TILE_CELLS / rows)));
        tiles = (loci.length + tileLoci - 1) / tileLoci;
        stripes = Math.min(tiles, MAX_STRIPES);
        vbars = new double[labellings];
        if (test instanceof FrequencyTest frequency && !Double.isNaN(frequency.vbar())) {
            Arrays.fill(vbars, frequency.vbar());
        }
        windowVbars = new double[halo > 0 ? loci.length : 0];
    }

    /** Whether {@link #estimateVbars} must come before the other passes. */
    boolean needsVbars() {
        return test instanceof FrequencyTest frequency && frequency.estimatesVbar() && halo == 0;
    }

    void estimateVbars(Work work) {
        double[][] sums = new double[stripes][labellings];
        int[][] counts = new int[stripes][labellings];
        run(0, labellings, work, (worker, stripe, labelling) -> {
            double[] variances = ((FrequencyKernel) worker.kernel).variances;
            double sum = 0;
            int count = 0;
            for (int l = 0; l < worker.tile.size; l++) {
                if (variances[l] >= 0) {
                    sum += variances[l];
                    count++;
                }
            }
            sums[stripe][labelling] += sum;
            counts[stripe][labelling] += count;
        });
        for (int labelling = 0; labelling < labellings; labelling++) {
            double sum = 0;
            long count = 0;
            for (int stripe = 0; stripe < stripes; stripe++) {
                sum += sums[stripe][labelling];
                count += counts[stripe][labelling];
            }
            vbars[labelling] = count > 0 ? sum / count : 0;
        }
    }

    /** The observed vbar of the polymorphic locus with this rank; 0 where the test uses none. */
    double vbar(int rank) {
        return halo > 0 ? windowVbars[rank] : vbars[0];
    }

    /** The mean genome-wide vbar of the relabellings, before any cap, over the observed one. */
    double vbarInflation() {
        return needsVbars() ? Arrays.stream(vbars).skip(1).average().orElse(Double.NaN) / vbars[0] : Double.NaN;
    }

    /** The observed F of each polymorphic locus. */
    double[] observed(Work work) {
        double[] statistics = new double[loci.length];
        run(0, 1, work, (worker, stripe, labelling) -> {
            worker.compute(labelling);
            int count = worker.coreEnd - worker.coreStart;
            System.arraycopy(worker.f, worker.coreStart, statistics, worker.first + worker.coreStart, count);
            if (halo > 0) {
                System.arraycopy(worker.vbar, worker.coreStart, windowVbars, worker.first + worker.coreStart, count);
            }
        });
        return statistics;
    }

    /** Does the least that {@link #test} needs when nothing is permuted. */
    void prepareTests(Work work) {
        if (needsVbars()) {
            estimateVbars(work);
        } else if (halo > 0) {
            observed(work);
        }
    }

    /** The full observed test of the locus at the cursor; {@code rank} is -1 unless it is polymorphic. */
    TestResult test(Cursor cursor, int rank) {
        if (test instanceof FrequencyTest frequency) {
            double vbar = rank < 0 ? 0 : vbar(rank);
            return frequency.testAngles(genome.design().treatmentOfLine, cursor.angles, cursor.sizes, vbar);
        }
        return ((MixedModel) test).test(cursor.counts());
    }

    /** Tests every locus in order, without reading its labels. */
    void testEach(Visitor visitor, Work work) {
        Cursor cursor = new Cursor(genome);
        int rank = 0;
        for (int index = 0; index < genome.size(); index++) {
            if (index % genome.layout.lociPerPage == 0) {
                work.progress((double) index / genome.size());
            }
            cursor.moveTo(index);
            visitor.visit(index, test(cursor, genome.polymorphic.get(index) ? rank++ : -1));
        }
    }

    /** Sets the relabelled statistics against the observed ones. */
    Calibration calibrate(Ladder ladder, Work work) {
        double[][] maxima = new double[stripes][labellings];
        run(1, labellings, work, (worker, stripe, labelling) -> {
            if (worker.tally.length == 0) {
                worker.tally = new long[ladder.size() + 1];
            }
            worker.compute(labelling);
            maxima[stripe][labelling] =
                    ladder.tally(worker.f, worker.coreStart, worker.coreEnd, worker.tally, maxima[stripe][labelling]);
        });
        long[] tally = new long[ladder.size() + 1];
        for (Worker worker : workers) {
            for (int rung = 0; rung < worker.tally.length; rung++) {
                tally[rung] += worker.tally[rung];
            }
        }
        workers.clear();
        double[] largest = new double[labellings - 1];
        for (double[] ofStripe : maxima) {
            for (int i = 0; i < largest.length; i++) {
                largest[i] = Math.max(largest[i], ofStripe[i + 1]);
            }
        }
        return new PermutationCalibration(ladder, tally, largest);
    }

    private void run(int fromLabelling, int toLabelling, Work work, Step step) {
        List<int[]> orders = relabellings.orders();
        work.map(stripes, (stripe, share) -> {
            Worker idle = workers.poll();
            Worker worker = idle == null ? new Worker() : idle;
            int from = (int) ((long) tiles * stripe / stripes);
            int to = (int) ((long) tiles * (stripe + 1) / stripes);
            for (int tile = from; tile < to; tile++) {
                worker.load(tile);
                for (int labelling = fromLabelling; labelling < toLabelling; labelling++) {
                    if (labelling == 0) {
                        worker.kernel.group(worker.tile.identity);
                    } else {
                        worker.relabel(orders.get(labelling - 1));
                    }
                    step.take(worker, stripe, labelling);
                    if (labelling % 64 == 63) {
                        share.progress((tile - from + (double) labelling / toLabelling) / (to - from));
                    }
                }
                share.progress((tile - from + 1.0) / (to - from));
            }
            return workers.add(worker);
        });
    }

    /** One thread's buffers. A tile has a core, flanked by the loci that the core's windows reach. */
    private final class Worker {
        final Tile tile = new Tile(genome, Math.min(loci.length, tileLoci + 2 * halo), relabellings.ofIndividuals());
        final Kernel kernel = test instanceof MixedModel model
                ? new MixedKernel(model, tile)
                : new FrequencyKernel((FrequencyTest) test, tile);
        final double[] f = new double[tile.capacity];
        final double[] vbar = new double[tile.capacity];
        final Window window = new Window(halo, halo > 0 ? tile.capacity : 0);
        long[] tally = new long[0];
        int first;
        int coreStart;
        int coreEnd;

        void load(int number) {
            int start = number * tileLoci;
            int end = Math.min(loci.length, start + tileLoci);
            first = Math.max(0, start - halo);
            coreStart = start - first;
            coreEnd = end - first;
            tile.load(loci, first, Math.min(loci.length, end + halo));
            kernel.loaded();
            if (halo > 0) {
                window.place(genome.labels, loci, first, tile.size);
            }
        }

        void relabel(int[] order) {
            if (relabellings.ofIndividuals()) {
                tile.deal(order);
                kernel.dealt();
                kernel.group(tile.identity);
            } else {
                kernel.group(order);
            }
        }

        void compute(int labelling) {
            boolean capped = capsVbar && labelling > 0;
            if (halo > 0) {
                window.average(((FrequencyKernel) kernel).variances, tile.size, vbar);
                for (int l = coreStart; capped && l < coreEnd; l++) {
                    vbar[l] = Math.min(vbar[l], windowVbars[first + l]);
                }
            } else if (kernel instanceof FrequencyKernel) {
                Arrays.fill(vbar, capped ? Math.min(vbars[labelling], vbars[0]) : vbars[labelling]);
            }
            kernel.statistics(vbar, f);
        }
    }
}
