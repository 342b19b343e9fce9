package org.evometry.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.evometry.numerics.Seed;
import org.evometry.numerics.Work;
import org.evometry.scan.Design;
import org.evometry.scan.Genome;
import org.evometry.scan.LineModel;
import org.evometry.scan.MixedModel;
import org.evometry.scan.Scan;
import org.evometry.scan.ScanResult;
import org.evometry.scan.Simulation;

/** The mixed-model scan of 72 simulated individuals at 25,318 loci, beside lme4 and PLINK's permutation test. */
final class ScanWorkload implements Workload {
    private static final int LOCI = 25_318;
    private static final int LOCI_FOR_LME4 = 500;
    private static final int LINES = 8;
    private static final int PER_LINE = 9;
    private static final Seed SEED = Seed.of(1);

    @Override
    public String name() {
        return "scan";
    }

    @Override
    public void run(Bench bench) throws IOException {
        List<Design.Sample> samples = new ArrayList<>();
        for (int i = 0; i < LINES * PER_LINE; i++) {
            samples.add(new Design.Sample(
                    "m" + (100 + i), i / PER_LINE < LINES / 2 ? "control" : "selected", "L" + i / PER_LINE));
        }
        Simulation simulation = new Simulation(Design.of(samples), LineModel.WrightFisher.of(35, 61, 0), Work.serial());
        List<byte[]> loci = new ArrayList<>();
        simulation.generate(LOCI, new BitSet(), SEED, (copies, at) -> loci.add(copies.clone()), Work.serial());
        try (Genome genome = simulation.genome(LOCI, new BitSet(), SEED, Work.serial())) {
            besideLme4(bench, genome, loci);
            besidePlink(bench, genome, loci);
        }
    }

    /** In a balanced design MIVQUE(0) and REML agree wherever the variance between lines is positive. */
    private static void besideLme4(Bench bench, Genome genome, List<byte[]> loci) throws IOException {
        double[] values = new double[LOCI_FOR_LME4 * LINES * PER_LINE];
        Arrays.setAll(values, i -> loci.get(i / (LINES * PER_LINE))[i % (LINES * PER_LINE)] / 2.0);
        PeerResult lme4 = bench.peer("scan.R", bench.writeDoubles("genotypes.bin", values), LINES, PER_LINE);
        Scan scan = Scan.withDefaults().withTest(MixedModel.genotypic()).withPermute(Scan.Permute.NONE);
        Timed<List<ScanResult.Row>> ours = Timed.warm(() -> rows(scan, genome));
        double[] theirs = lme4.numbers("f");
        int compared = 0;
        for (int l = 0; l < theirs.length; l++) {
            ScanResult.Row row = ours.result().get(l);
            if (row.test().variances().line() > 0
                    && row.test().variances().individual() > 0
                    && !Double.isNaN(theirs[l])) {
                bench.agree("F at locus " + l, row.test().f(), theirs[l], 1e-3 * (1 + theirs[l]));
                compared++;
            }
        }
        bench.require(compared > 0.9 * LOCI_FOR_LME4, "only " + compared + " loci could be compared");
        String peer = "lme4 " + lme4.text("version") + ", a fit per locus (" + LOCI_FOR_LME4 + " loci, scaled up)";
        bench.faster(
                "Mixed-model scan, 72 x 25,318", ours.seconds(), peer, lme4.seconds() * LOCI / LOCI_FOR_LME4, 10_000);
    }

    /** PLINK's test ignores lines, so only the frequency differences can agree exactly, and the ranks roughly. */
    private static void besidePlink(Bench bench, Genome genome, List<byte[]> loci) throws IOException {
        writePlink(bench, loci);
        Timed<Path> plink = bench.command(5, (Object[])
                "plink1.9 --bfile mice --assoc --mperm 1000 --allow-no-sex --keep-allele-order --threads 1 --memory 1000 --out mice"
                        .split(" ", -1));
        Scan scan = new Scan(MixedModel.allelic(), Scan.Permute.INDIVIDUALS, 1000);
        Timed<List<ScanResult.Row>> ours = Timed.warm(() -> rows(scan, genome));
        List<String> report = Files.readAllLines(bench.scratch("mice.assoc"));
        double[] chiSquare = new double[LOCI];
        double[] f = new double[LOCI];
        for (int l = 0; l < LOCI; l++) {
            String[] cells = report.get(l + 1).strip().split("\\s+", -1);
            double difference = Double.parseDouble(cells[4]) - Double.parseDouble(cells[5]);
            bench.agree("the effect at locus " + l, ours.result().get(l).test().effect(), difference, 2e-4);
            chiSquare[l] = Double.parseDouble(cells[7]);
            f[l] = ours.result().get(l).test().f();
        }
        double agreement = new SpearmansCorrelation().correlation(f, chiSquare);
        bench.require(agreement > 0.9, "the ranks of the loci correlate at only " + agreement);
        String peer = "`plink1.9 --assoc --mperm 1000`";
        bench.within("The same with 1,000 permutations of individuals", ours.seconds(), peer, plink.seconds(), 4);
    }

    private static List<ScanResult.Row> rows(Scan scan, Genome genome) {
        List<ScanResult.Row> rows = new ArrayList<>();
        scan.run(genome, SEED, Work.serial()).forEach(rows::add, Work.serial());
        return rows;
    }

    private static void writePlink(Bench bench, List<byte[]> loci) throws IOException {
        int samples = LINES * PER_LINE;
        int[] codeOfCopies = {3, 2, 0};
        byte[] bed = Arrays.copyOf(new byte[] {0x6C, 0x1B, 1}, 3 + LOCI * samples / 4);
        List<String> bim = new ArrayList<>();
        for (int l = 0; l < LOCI; l++) {
            bim.add("1 snp" + l + " 0 " + (l + 1) + " A C");
            for (int i = 0; i < samples; i++) {
                bed[3 + (l * samples + i) / 4] |= (byte) (codeOfCopies[loci.get(l)[i]] << (2 * (i % 4)));
            }
        }
        List<String> fam = new ArrayList<>();
        for (int i = 0; i < samples; i++) {
            fam.add("f m" + i + " 0 0 0 " + (i < samples / 2 ? 1 : 2));
        }
        Files.write(bench.scratch("mice.bed"), bed);
        Files.write(bench.scratch("mice.bim"), bim);
        Files.write(bench.scratch("mice.fam"), fam);
    }
}
