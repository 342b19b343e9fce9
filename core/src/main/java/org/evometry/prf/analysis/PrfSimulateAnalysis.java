package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Run;
import org.evometry.plot.Figure;
import org.evometry.prf.Loci;
import org.evometry.prf.Simulation;
import org.evometry.prf.Spectrum;

/** PRF Simulator: spectra drawn from the hierarchical model. */
final class PrfSimulateAnalysis implements Analysis {
    private static final Simulation PUBLISHED = Simulation.published();

    private static final Parameter<Integer> LOCI = Parameter.integer("loci", "Loci")
            .withDefault(25)
            .atLeast(1)
            .atMost(Loci.MAX_LOCI)
            .help("The number of loci.");
    private static final Parameter<Integer> SAMPLE_SIZE = Parameter.integer("sample-size", "Sample size")
            .withDefault(PUBLISHED.sampleSize())
            .atLeast(2)
            .atMost(Spectrum.MAX_SAMPLE_SIZE)
            .help("The number of chromosomes sampled at each locus.");
    private static final Parameter<Double> THETA = Parameter.number("theta", "Theta")
            .withDefault(PUBLISHED.theta())
            .above(0)
            .atMost(Simulation.MAX_THETA)
            .help("4 Ne u for a whole locus.");
    private static final Parameter<Double> MU = Parameter.number("mu", "Mean of gamma")
            .withDefault(PUBLISHED.mu())
            .atLeast(-1e6)
            .atMost(1e6)
            .help("The mean of gamma (2 Ne s) across loci.");
    private static final Parameter<Double> SIGMA = Parameter.number("sigma", "Standard deviation of gamma")
            .withDefault(PUBLISHED.sigma())
            .atLeast(0)
            .atMost(1e6)
            .help("The standard deviation of gamma (2 Ne s) across loci.");
    private static final Parameter<Double> MISIDENTIFICATION = Parameter.number(
                    "misidentification", "Ancestral misidentification")
            .withDefault(0.0)
            .atLeast(0)
            .below(0.5)
            .help("The share of sites whose ancestral and derived alleles are swapped.");
    private static final Parameter<Boolean> FOLD =
            Parameter.flag("fold", "Fold").help("Gives counts of the minor allele.");
    private static final Output SPECTRA = SpectrumRows.withColumns(
                    Output.table("spectra", "Simulated spectra", SpectrumRows.HELP)
                            .text("locus", "The locus."))
            .number("true_gamma", "The gamma (2 Ne s) that the locus was drawn for. The fits show it in their plots.")
            .number("true_theta", "The theta that it was drawn for.");
    private static final Plot PLOT = new Plot("spectra", "Simulated spectra", "The spectra of the first loci.");
    private static final Declaration DECLARATION = Declaration.of(Family.PRF, "prf-simulate", "PRF Simulator")
            .summary("Simulates frequency spectra of loci whose selection (gamma = 2 Ne s) is normally distributed.")
            .description("""
                Draws each locus's gamma from a normal distribution, then the sites at each count from a Poisson \
                distribution. The three fits take the table as it is, so this shows what a study of a given size \
                can learn. The defaults are the design of the paper. Simulated sites are unlinked, and so more \
                informative than most real ones.

                    All loci share one theta, so those with higher gamma have more sites. A hierarchical fit that \
                    leaves theta free then overestimates mu a little; give it a prior on theta to remove that.\
                """)
            .methods(
                    "Site-frequency spectra were simulated under the Poisson random field, with the scaled selection"
                            + " coefficient (gamma = 2 Ne s) normal across loci.",
                    Wording.CITATION)
            .keywords("simulation", "site frequency spectrum", "Poisson random field")
            .parameters(LOCI, SAMPLE_SIZE, THETA, MU, SIGMA, MISIDENTIFICATION, FOLD, Parameter.SEED)
            .outputs(SPECTRA)
            .plots(PLOT)
            .example(Example.withDefaults())
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void run(Run run) {
        Simulation simulation = new Simulation(
                run.get(SAMPLE_SIZE), run.get(THETA), run.get(MU), run.get(SIGMA), run.get(MISIDENTIFICATION));
        int loci = run.get(LOCI);
        boolean fold = run.get(FOLD);
        List<NamedLocus> shown = new ArrayList<>();
        for (int j = 0; j < loci; j++) {
            run.work().progress((double) j / loci);
            Simulation.Draw draw = simulation.draw(run.seed().child(j));
            Spectrum spectrum = fold ? draw.spectrum().fold() : draw.spectrum();
            NamedLocus locus = new NamedLocus("L" + (j + 1), spectrum, draw.gamma(), simulation.theta());
            SpectrumRows.write(run.row(SPECTRA), locus, row -> row.set("true_gamma", locus.trueGamma())
                    .set("true_theta", locus.trueTheta()));
            if (shown.size() < Figure.MOST_PANELS) {
                shown.add(locus);
            }
        }
        String which = loci > shown.size() ? "The first " + shown.size() + " of " + loci : "";
        run.plot(PLOT, () -> SpectrumPlots.observed(PLOT.title(), shown).withSubtitle(which));
    }
}
