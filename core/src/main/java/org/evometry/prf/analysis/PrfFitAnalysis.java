package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.List;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.numerics.Work;
import org.evometry.prf.Loci;
import org.evometry.prf.LocusFit;
import org.evometry.prf.Spectrum;

/** PRF Fit: gamma and theta for each locus on its own. */
final class PrfFitAnalysis implements Analysis {
    /** Loci tabulated at once, which bounds the memory. */
    private static final int BATCH = 8192;

    private static final Output FITS = Output.table("fits", "Fits", "A row per locus.")
            .grouped(SpectraTable.GROUP)
            .text("locus", "The locus.")
            .integer("sample_size", "The number of chromosomes.")
            .number("segregating_sites", "The number of polymorphic sites, S.")
            .number("gamma", "The maximum-likelihood 2 Ne s. It is infinite if the likelihood is highest in a limit.")
            .number("gamma_lower", "The lower profile-likelihood limit of gamma; -Infinity if there is none.")
            .number("gamma_upper", "The upper profile-likelihood limit of gamma; Infinity if there is none.")
            .number("theta", "The maximum-likelihood 4 Ne u of the whole locus.")
            .number("theta_watterson", "Watterson's theta, which assumes neutrality.")
            .number("lrt", "Twice the gain in log-likelihood over gamma = 0.")
            .number("p_value", "The test of neutrality: the chi-square tail of lrt with one degree of freedom.")
            .number("gamma_second_peak", "Another local maximum inside the interval; usually there is none.")
            .number("loglik", "The log-likelihood at the estimate, without the terms that do not depend on gamma.")
            .number("misidentification", "The share of sites taken to have a wrong ancestral allele.")
            .text(Wording.SCALE_COLUMN, Wording.SCALE_HELP)
            .note();
    private static final Plot INTERVALS =
            new Plot("gamma", "Selection per locus", "Each locus's gamma (2 Ne s) with its profile interval.");
    private static final Plot SPECTRA =
            new Plot("fitted", "Observed and fitted spectra", "Each spectrum beside its fit and the neutral one.");
    private static final Declaration DECLARATION = Declaration.of(Family.PRF, "prf-fit", "PRF Fit")
            .summary("Estimates selection (gamma = 2 Ne s) and theta at each locus from its frequency spectrum.")
            .description("""
                Negative selection keeps derived alleles rare, and positive selection pushes them towards \
                fixation. For each locus this finds the gamma that best explains the spectrum, gives its \
                profile-likelihood interval and tests neutrality. A locus with few sites often has an infinite \
                estimate or an open interval, and is reported so. To let loci inform each other, use a \
                hierarchical fit. The p-values are not adjusted for the number of loci.

                """ + Wording.ASSUMPTIONS)
            .methods(
                    "The scaled selection coefficient (gamma = 2 Ne s) of each locus was estimated from its"
                            + " site-frequency spectrum by maximum likelihood under the Poisson random field, with a"
                            + " profile-likelihood interval and a likelihood-ratio test of neutrality.",
                    Wording.CITATION)
            .keywords("selection", "Poisson random field", "site frequency spectrum", "neutrality test")
            .inputs(SpectraTable.INPUT)
            .parameters(Prepared.PARAMETERS)
            .parameters(Prepared.POOL, Parameter.CONFIDENCE)
            .parameters(SpectraTable.COLUMNS)
            .outputs(FITS)
            .plots(INTERVALS, SPECTRA)
            .example(Example.of(SpectraTable.INPUT, "prf_spectra.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Prepared.check(setup, false);
    }

    @Override
    public void run(Run run) {
        double confidence = run.get(Parameter.CONFIDENCE);
        List<Group<Prepared>> prepared = Prepared.read(run, false, run.work().part(0.4));
        List<Group<List<Fitted>>> groups =
                Groups.map(run, prepared, run.work().part(0.6), (group, work) -> fit(group.get(), confidence, work));
        for (Group<List<Fitted>> group : groups) {
            if (group.result().isEmpty()) {
                run.row(FITS).group(group.label()).note(group.trouble()).add();
            }
            group.result()
                    .orElse(List.of())
                    .forEach(locus -> write(run.row(FITS).group(group.label()), locus));
        }
        List<Fitted> all = Prepared.first(groups, Integer.MAX_VALUE, Fitted::inGroup);
        long silent = all.stream().filter(f -> !f.silence().isEmpty()).count();
        long infinite =
                all.stream().filter(f -> Double.isInfinite(f.fit().gamma())).count();
        if (silent > 0) {
            run.warn("No estimate of gamma for " + Wording.loci(silent) + "; the note column says why.");
        }
        if (infinite > 0) {
            run.warn("The estimate of gamma is infinite for " + Wording.loci(infinite) + "; report the interval.");
        }
        run.plot(INTERVALS, () -> LocusPlots.gammaIntervals(INTERVALS.title(), all));
        run.plot(
                SPECTRA,
                () -> SpectrumPlots.fitted(SPECTRA.title(), all, f -> f.fit().gamma()));
    }

    private static List<Fitted> fit(Prepared prepared, double confidence, Work work) {
        List<Spectrum> spectra = prepared.spectra();
        List<Fitted> fits = new ArrayList<>();
        for (int from = 0; from < spectra.size(); from += BATCH) {
            List<Spectrum> batch = spectra.subList(from, Math.min(spectra.size(), from + BATCH));
            Loci loci = Loci.of(batch, prepared.model(), work.part((double) batch.size() / spectra.size()));
            for (int j = 0; j < loci.size(); j++) {
                work.checkCancelled();
                fits.add(new Fitted(prepared.loci().get(from + j), prepared.model(), loci.fit(j, confidence), null));
            }
        }
        return fits;
    }

    private static void write(Row row, Fitted locus) {
        Spectrum spectrum = locus.locus().spectrum();
        LocusFit fit = locus.fit();
        row.set("locus", locus.locus().name())
                .set("sample_size", spectrum.sampleSize())
                .set("segregating_sites", spectrum.segregatingSites())
                .set("gamma", fit.gamma())
                .set("gamma_lower", fit.interval().lower())
                .set("gamma_upper", fit.interval().upper())
                .set("theta", fit.theta())
                .set("theta_watterson", spectrum.wattersonTheta())
                .set("lrt", fit.lrt())
                .set("p_value", fit.pValue())
                .set("gamma_second_peak", fit.secondPeak())
                .set("loglik", fit.logLikelihood())
                .set("misidentification", locus.model().misidentification())
                .set(Wording.SCALE_COLUMN, Wording.SCALE)
                .note(locus.note())
                .add();
    }
}
