package org.evometry.scan.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.scan.Design;
import org.evometry.scan.Design.Sample;
import org.evometry.scan.FrequencyTest;
import org.evometry.scan.Genome;
import org.evometry.scan.Rule;
import org.evometry.scan.Scan;
import org.evometry.scan.Scan.Permute;
import org.evometry.scan.ScanResult;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Scans a genome for loci that differ between treatments by more than drift explains. */
final class ScanAnalysis implements Analysis {
    private static final double DOUBTFUL_INFLATION = 1.1;

    private static final Parameter<Boolean> SHUFFLE = Parameter.flag("shuffle", "Shuffle first (negative control)")
            .advanced()
            .help("Scans one random relabelling instead of the real labels: of the individuals if those are permuted,"
                    + " and otherwise of the lines. It shows what the tables and plots look like by chance.");

    private static final Declaration DECLARATION = Declaration.of(Family.SCAN, "scan", "Selection Scan")
            .summary("Finds loci that differ between treatments by more than the drift between replicate lines.")
            .description("""
                Tests every locus for a difference in allele frequency between treatments, with lines as the \
                replicates. It takes individual genotypes or pools, two or more treatments, unequal lines and \
                missing calls.

                By default whole lines are exchanged between treatments, to learn how large a difference drift \
                alone gives anywhere in the genome. Report q_value (the false-discovery rate) or p_adjusted (the \
                family-wise error); the nominal p_value only ranks loci. With two treatments, the 5% level needs \
                seven lines, such as 4 + 3. Lines must be independent replicates from one base population.

                For a large file, leave the first port empty and set the genotype file instead.\
                """)
            .methods(
                    "Allele frequencies were compared between treatments at each locus with replicate lines as the"
                            + " unit of replication, using the test and the genome-wide error control named in the"
                            + " summary table.",
                    Citations.XU_GARLAND)
            .keywords(
                    "selection", "genome scan", "evolve and resequence", "Manhattan", "drift", "SNP", "VCF", "pool-seq")
            .inputs(LocusInput.LOCI, SampleSheet.SHEET)
            .parameters(LocusInput.FILE)
            .parameters(ScanSettings.PARAMETERS)
            .parameters(GenomeLoader.FILTERS)
            .parameters(ScanTables.REGION_GAP)
            .parameters(SampleSheet.PARAMETERS)
            .parameters(LocusInput.FORMAT_PARAMETERS)
            .parameters(SHUFFLE, Parameter.SEED)
            .outputs(
                    ScanTables.LOCI, ScanTables.THRESHOLDS, ScanTables.REGIONS, ScanTables.SUMMARY, SampleSheet.SAMPLES)
            .plots(ScanPlots.MANHATTAN, ScanPlots.QQ, ScanPlots.FREQUENCIES, ScanPlots.COMPARISON)
            .example(Example.of(SampleSheet.SHEET, "scan_samples.csv").with(LocusInput.FILE, "scan_lines.vcf.gz"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        ScanSettings.test(setup);
    }

    @Override
    public void run(Run run) {
        Scan scan = ScanSettings.scan(run.setup(), ScanSettings.test(run.setup()))
                .withCappedVbar(ScanSettings.capsVbar(run.setup()));
        try (Genome genome = load(run, scan)) {
            ScanResult result = scan.run(genome, run.seed(), run.work().part(0.25));
            if (scan.permute() == Permute.LINES && !scan.capsVbar() && result.vbarInflation() > DOUBTFUL_INFLATION) {
                run.warn("So much of the genome differs between treatments that permuting lines inflates vbar, and"
                        + " p_adjusted and q_value may be too small. Set " + ScanSettings.RELABELLED_VBAR.mention()
                        + " to capped.");
            }
            ScanTables tables = new ScanTables(run, scan, genome, result);
            if (run.wantsPlots()) {
                ScanPlots plots = new ScanPlots(scan, genome, run.work().part(0.05));
                result.forEach(
                        row -> plots.add(row, tables.add(row)), run.work().part(0.35));
                plots.offer(run, tables.finish());
            } else {
                result.forEach(tables::add, run.work().part(0.4));
                tables.finish();
            }
        }
    }

    /** Checks the design against the settings first, so that a mistake shows before a long file is read. */
    private static Genome load(Run run, Scan scan) {
        try (GenomeLoader loader = new GenomeLoader(run, design -> run.get(SHUFFLE) ? shuffled(run, design) : design)) {
            scan.requireSuitable(loader.design(), loader.kind());
            ScanSettings.checkRoom(run.setup(), loader.design());
            if (scan.test() instanceof FrequencyTest test && test.weighted() && !loader.hasSizes()) {
                throw new InputException(ScanSettings.WEIGHTED.mention()
                        + " needs genotypes or a sync file; a table of frequencies has no sizes.");
            }
            warn(run, scan, loader.design());
            return loader.load(run.work().part(0.35));
        }
    }

    private static void warn(Run run, Scan scan, Design design) {
        int[] sizes = design.treatmentSizes();
        if (run.get(ScanSettings.METHOD) == ScanSettings.Method.REGULARIZED
                && (sizes.length != 2 || sizes[0] != sizes[1])) {
            run.warn("The regularized F is defined for two treatments with equally many lines. The regression F, which"
                    + " extends it to this design, is used.");
        }
        if (scan.permute() == Permute.INDIVIDUALS) {
            run.warn("Permuting individuals erases the drift between lines, so it does not control false positives: in"
                    + " simulations of the published design with no selection, the mixed models call over 120 loci per"
                    + " genome. Permute lines, unless the aim is to reproduce the publication.");
        }
        if (scan.permute() == Permute.NONE || ScanSettings.rule(run.setup()) == Rule.BONFERRONI) {
            run.warn("Bonferroni and Benjamini-Hochberg adjustments trust the far tail of the F distribution, which"
                    + " drift distorts: in simulations with no selection, Bonferroni lets the mixed models call a locus"
                    + " in over 80% of genomes. Permuting lines controls the error.");
        }
        ScanSettings.warnIfUnreachable(run, design);
    }

    private static Design shuffled(Run run, Design design) {
        boolean individuals = run.get(ScanSettings.PERMUTE) == Permute.INDIVIDUALS;
        List<Sample> samples = design.samples();
        int[] order = IntStream.range(0, individuals ? samples.size() : design.lineCount())
                .toArray();
        ArraySampler.shuffle(run.seed().child("shuffle").generator(), order);
        List<String> treatments = design.treatments();
        List<Sample> relabelled = new ArrayList<>();
        List<String> moves = new ArrayList<>();
        for (int line = 0; line < design.lineCount(); line++) {
            Sample first = samples.get(relabelled.size());
            String treatment = individuals ? first.treatment() : treatments.get(design.treatmentOf(order[line]));
            String name = individuals ? first.line() : first.line() + " (" + first.treatment() + ")";
            moves.add(name + " as " + treatment);
            for (int i = 0; i < design.samplesIn(line); i++) {
                int slot = relabelled.size();
                relabelled.add(
                        new Sample(samples.get(individuals ? order[slot] : slot).name(), treatment, name));
            }
        }
        run.warn("This is a negative control, not a result: the " + (individuals ? "individuals" : "lines")
                + " were shuffled before the scan" + (individuals ? "." : ", giving " + Names.list(moves) + "."));
        return Design.of(relabelled);
    }
}
