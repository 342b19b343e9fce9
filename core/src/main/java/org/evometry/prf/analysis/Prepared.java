package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Run;
import org.evometry.analysis.Setup;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.prf.Misidentification;
import org.evometry.prf.Spectrum;
import org.evometry.prf.SpectrumModel;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/**
 * The loci of one group, projected and folded as asked, with the model that the three fits share.
 *
 * @param tooSmall the number of loci left out because they could not be projected
 */
record Prepared(List<NamedLocus> loci, SpectrumModel model, int tooSmall) {
    static final Parameter<Boolean> FOLD = Parameter.flag("fold", "Fold")
            .help("Uses only minor allele counts, so that ancestral alleles need not be right. Folded spectra say"
                    + " little about positive gamma.");
    static final Parameter<Integer> PROJECT = Parameter.integer("project", "Project to sample size")
            .atLeast(2)
            .atMost(Spectrum.MAX_SAMPLE_SIZE)
            .help("Reduces every locus to this many chromosomes. Loci with fewer are left out.");
    static final Parameter<Optional<Double>> MISIDENTIFICATION = Parameter.numberOrWord(
                    "misidentification", "Ancestral misidentification", "fit", "0")
            .atLeast(0)
            .below(0.5)
            .help("The share of sites whose ancestral and derived alleles are swapped, or fit to estimate one share"
                    + " for all loci. It has no effect on folded spectra.");
    static final Parameter<Boolean> POOL =
            Parameter.flag("pool", "Pool loci").help("Sums the spectra of all loci into one.");
    static final Parameter<Double> THETA_SHAPE = Parameter.number("theta-shape", "Theta prior: shape")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(1e6)
            .advanced()
            .help("The shape alpha of a gamma prior on each locus's theta. With shape and rate 0, theta is left free.");
    static final Parameter<Double> THETA_RATE = Parameter.number("theta-rate", "Theta prior: rate")
            .withDefault(0.0)
            .atLeast(0)
            .atMost(1e6)
            .advanced()
            .help("The rate beta of that prior, whose mean is shape / rate.");

    static final List<Parameter<?>> PARAMETERS =
            List.of(SpectraTable.CLASS, SpectraTable.NEUTRAL_CLASS, FOLD, MISIDENTIFICATION, PROJECT);

    /** Refuses settings that no data could suit. */
    static void check(Setup setup, boolean hierarchical) {
        try {
            model(setup, hierarchical);
        } catch (IllegalArgumentException e) {
            throw new InputException("These settings cannot be used: " + e.getMessage() + ".", e);
        }
        if (setup.get(FOLD) && setup.get(MISIDENTIFICATION).isEmpty()) {
            throw new InputException(MISIDENTIFICATION.mention() + " cannot be fitted with " + FOLD.mention()
                    + ", because folded spectra do not depend on it.");
        }
    }

    /** Reads the input, prepares each group and gives the warnings that concern the spectra. */
    static List<Group<Prepared>> read(Run run, boolean hierarchical, Work work) {
        boolean fitted = run.get(MISIDENTIFICATION).isEmpty();
        List<Group<SpectraTable.Classes>> read = SpectraTable.read(run, work.part(fitted ? 0.05 : 0.8));
        List<Group<Prepared>> groups = Groups.map(
                run,
                read,
                work.part(fitted ? 0.95 : 0.2),
                (group, share) -> prepare(run.setup(), hierarchical, group.get(), share));
        int tooSmall = groups.stream()
                .mapToInt(group -> group.result().map(Prepared::tooSmall).orElse(0))
                .sum();
        if (tooSmall > 0) {
            run.warn("Left out " + Wording.loci(tooSmall) + " with fewer than " + run.get(PROJECT) + " chromosomes.");
        }
        Groups.warn(run, groups, group -> Symptoms.looksFolded(group.loci()), Symptoms.LOOKS_FOLDED);
        if (!fitted
                && run.get(MISIDENTIFICATION).orElseThrow() == 0
                && run.find(SpectraTable.NEUTRAL_CLASS).isEmpty()) {
            Groups.warn(run, groups, group -> Symptoms.badPolarisation(group.loci()), Symptoms.BAD_POLARISATION);
        }
        if (fitted) {
            run.warn("The misidentification rate was fitted, but intervals and tests treat it as known, so they are"
                    + " too confident. It trades off against positive gamma.");
        }
        return groups;
    }

    /** The loci of all groups with a result, labelled for plots, up to a limit. */
    static <R, T> List<T> first(List<Group<R>> groups, int limit, BiFunction<String, R, List<T>> items) {
        List<T> all = new ArrayList<>();
        for (Group<R> group : groups) {
            if (all.size() < limit) {
                group.result().ifPresent(result -> all.addAll(items.apply(group.label(), result)));
            }
        }
        return all.subList(0, Math.min(limit, all.size()));
    }

    List<Spectrum> spectra() {
        return loci.stream().map(NamedLocus::spectrum).toList();
    }

    private static SpectrumModel model(Setup setup, boolean hierarchical) {
        SpectrumModel model = SpectrumModel.standard()
                .withMisidentification(setup.get(MISIDENTIFICATION).orElse(0.0));
        return hierarchical ? model.withThetaPrior(setup.get(THETA_SHAPE), setup.get(THETA_RATE)) : model;
    }

    private static Prepared prepare(Setup setup, boolean hierarchical, SpectraTable.Classes classes, Work work) {
        List<NamedLocus> loci = reshape(setup, classes.chosen(), work);
        if (loci.isEmpty()) {
            throw new NoEstimateException(
                    classes.chosen().isEmpty()
                            ? "there are no usable rows of the chosen class"
                            : "no locus has the " + setup.get(PROJECT) + " chromosomes that --project asks for");
        }
        int tooSmall = classes.chosen().size() - loci.size();
        if (!hierarchical && setup.get(POOL)) {
            loci = List.of(new NamedLocus(SpectraTable.WHOLE, pool(loci, "the loci")));
        }
        SpectrumModel model = model(setup, hierarchical);
        if (setup.find(SpectraTable.NEUTRAL_CLASS).isPresent()) {
            List<NamedLocus> neutral = reshape(setup, classes.neutral(), work);
            tooSmall += classes.neutral().size() - neutral.size();
            model = withNeutral(model, pool(neutral, "the neutral loci"), loci);
        }
        if (setup.get(MISIDENTIFICATION).isEmpty()) {
            List<Spectrum> spectra = loci.stream().map(NamedLocus::spectrum).toList();
            model = model.withMisidentification(
                    hierarchical
                            ? Misidentification.withHierarchy(spectra, model, work)
                            : Misidentification.withSeparateLoci(spectra, model, work));
        }
        return new Prepared(loci, model, tooSmall);
    }

    private static List<NamedLocus> reshape(Setup setup, List<NamedLocus> loci, Work work) {
        List<NamedLocus> reshaped = new ArrayList<>();
        for (NamedLocus locus : loci) {
            Spectrum spectrum = locus.spectrum();
            int size = setup.find(PROJECT).orElse(spectrum.sampleSize());
            if (size < spectrum.sampleSize() && !spectrum.masked().isEmpty()) {
                throw new NoEstimateException(
                        "locus " + Names.quote(locus.name()) + " has masked counts, so it cannot be projected");
            }
            if (size <= spectrum.sampleSize()) {
                Spectrum.Builder builder = Spectrum.builder(size, spectrum.folded() || setup.get(FOLD));
                for (int count : spectrum.counts()) {
                    work.checkCancelled();
                    builder.addProjected(count, spectrum.sampleSize(), spectrum.sites(count));
                }
                spectrum.masked().forEach(builder::mask);
                reshaped.add(new NamedLocus(locus.name(), builder.build(), locus.trueGamma(), locus.trueTheta()));
            }
        }
        return reshaped;
    }

    /** The sum of spectra of one sample size. It is folded if any is, and masked wherever any is. */
    static Spectrum pool(List<NamedLocus> loci, String what) {
        if (loci.isEmpty()) {
            throw new NoEstimateException("none of " + what + " is usable");
        }
        int size = loci.get(0).spectrum().sampleSize();
        if (loci.stream().anyMatch(locus -> locus.spectrum().sampleSize() != size)) {
            throw new NoEstimateException(what + " differ in sample size, so summing them needs --project");
        }
        if (loci.stream()
                        .mapToDouble(locus -> locus.spectrum().segregatingSites())
                        .sum()
                > Spectrum.MAX_SITES) {
            throw new NoEstimateException(what + " have more than a billion sites, which is the limit");
        }
        Spectrum.Builder pooled = Spectrum.builder(
                size, loci.stream().anyMatch(locus -> locus.spectrum().folded()));
        loci.forEach(locus -> pooled.add(locus.spectrum()));
        return pooled.build();
    }

    private static SpectrumModel withNeutral(SpectrumModel model, Spectrum neutral, List<NamedLocus> loci) {
        SpectrumModel scaled = model.withNeutralReference(neutral);
        Set<List<Object>> checked = new HashSet<>();
        for (NamedLocus locus : loci) {
            Spectrum spectrum = locus.spectrum();
            try {
                if (checked.add(List.of(spectrum.sampleSize(), spectrum.folded(), spectrum.masked()))) {
                    scaled.requireSuits(spectrum);
                }
            } catch (IllegalArgumentException e) {
                boolean folding = neutral.folded() && !spectrum.folded();
                throw new NoEstimateException(
                        e.getMessage() + (folding ? "; use --fold" : "; reduce both classes with --project"));
            }
        }
        return scaled;
    }
}
