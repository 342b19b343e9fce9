package org.evometry.scan.analysis;

import java.util.BitSet;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.scan.Design;
import org.evometry.scan.Simulation;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;

/** Simulates the genotypes and sample sheet of a selection experiment. */
final class SimulateAnalysis implements Analysis {
    private static final int SPACING = 100_000;

    private static final Parameter<Integer> LOCI = Parameter.integer("loci", "Loci")
            .withDefault(2000)
            .atLeast(1)
            .atMost(100_000_000)
            .help("Unlinked loci, placed 100,000 base pairs apart.");
    private static final Parameter<List<Integer>> SELECTED_LOCI = Parameter.integers("selected-loci", "Loci to select")
            .atLeast(1)
            .advanced()
            .help("Their numbers, counted from 1, in place of evenly spaced ones.");
    private static final Parameter<Integer> SELECTED = Parameter.integer("selected", "Selected loci")
            .withDefault(10)
            .atLeast(0)
            .atMost(100_000_000)
            .onlyWhen("no loci to select are listed", settings -> settings.find(SELECTED_LOCI)
                    .isEmpty())
            .help("How many evenly spaced loci are selected; 0 gives pure drift.");
    private static final Parameter<Integer> CHROMOSOMES = Parameter.integer("chromosomes", "Chromosomes")
            .withDefault(5)
            .atLeast(1)
            .atMost(100_000)
            .advanced()
            .help("The loci are divided evenly between them.");

    private static final Output GENOTYPES = located(Output.table("genotypes", "Genotypes", "A row per locus."))
            .varying(
                    new Column("SAMPLE", ColumnType.INTEGER, "A column per individual: its copies of the allele."),
                    setup -> Experiment.design(setup).samples().stream()
                            .map(sample -> new Column(sample.name(), ColumnType.INTEGER))
                            .toList());
    private static final Output SAMPLES = Output.table("samples", "Sample sheet", "A row per individual.")
            .text("sample", "Its column in the genotypes.")
            .text("treatment", "Control or selected.")
            .text("line", "Its replicate line.");
    private static final Output TRUTH = located(Output.table("truth", "Selected loci", "A row per selected locus."));

    private static final Declaration DECLARATION = Declaration.of(
                    Family.SCAN, "scan-simulate", "Simulate Selection Lines")
            .summary("Simulates genotypes and a sample sheet for replicated control and selected lines.")
            .description("""
                Lines start from one population and evolve apart by Wright-Fisher drift, with selection at chosen \
                loci in the selected lines. Alternatively, their allele frequencies are Beta draws, as in the \
                published power study. Individuals are drawn in Hardy-Weinberg proportions, and loci are unlinked.

                A neutral locus at which the sample has one allele only is drawn again, as a SNP panel would \
                leave it out. The first two tables go straight into Selection Scan or Hierarchical F-Statistics.\
                """)
            .methods("Genotypes of replicated lines were simulated at unlinked loci.", Citations.XU_GARLAND)
            .keywords("simulation", "drift", "Wright-Fisher", "experimental evolution")
            .parameters(LOCI, SELECTED)
            .parameters(Experiment.PARAMETERS)
            .parameters(SELECTED_LOCI, CHROMOSOMES, Parameter.SEED)
            .outputs(GENOTYPES, SAMPLES, TRUTH)
            .example(Example.withDefaults().with(LOCI, "200"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Experiment.design(setup);
        selected(setup);
    }

    @Override
    public void run(Run run) {
        Simulation simulation = Experiment.simulation(run);
        for (Design.Sample sample : simulation.design().samples()) {
            run.row(SAMPLES)
                    .set("sample", sample.name())
                    .set("treatment", sample.treatment())
                    .set("line", sample.line())
                    .add();
        }
        int loci = run.get(LOCI);
        int chromosomes = Math.min(loci, run.get(CHROMOSOMES));
        BitSet selected = selected(run.setup());
        selected.stream()
                .forEach(at -> locate(run.row(TRUTH), at, loci, chromosomes).add());
        if (run.wants(GENOTYPES)) {
            Row row = run.row(GENOTYPES);
            int first = row.index("pos") + 1;
            simulation.generate(
                    loci,
                    selected,
                    run.seed(),
                    (copies, at) -> {
                        for (int i = 0; i < copies.length; i++) {
                            row.set(first + i, copies[i]);
                        }
                        locate(row, at, loci, chromosomes).add();
                    },
                    run.work());
        }
    }

    private static BitSet selected(Setup setup) {
        int loci = setup.get(LOCI);
        if (setup.find(SELECTED_LOCI).isEmpty()) {
            Experiment.checkSelected(setup, SELECTED, LOCI);
            return Simulation.evenlySpaced(setup.get(SELECTED), loci);
        }
        BitSet chosen = new BitSet();
        for (int number : setup.get(SELECTED_LOCI)) {
            if (number > loci) {
                throw new InputException(
                        SELECTED_LOCI.mention() + " names locus " + number + ", but there are only " + loci + ".");
            }
            chosen.set(number - 1);
        }
        return chosen;
    }

    private static Output located(Output table) {
        return table.text("id", "The locus's name, from its number.")
                .text("chrom", "Its chromosome.")
                .integer("pos", "Its position in base pairs.");
    }

    private static Row locate(Row row, long locus, int loci, int chromosomes) {
        long chromosome = locus * chromosomes / loci;
        long firstOnChromosome = (chromosome * loci + chromosomes - 1) / chromosomes;
        return row.set("id", "snp" + (locus + 1))
                .set("chrom", Long.toString(chromosome + 1))
                .set("pos", (locus - firstOnChromosome + 1) * SPACING);
    }
}
