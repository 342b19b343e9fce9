package org.evometry.prf.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Example;
import org.evometry.analysis.Family;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;
import org.evometry.numerics.Work;
import org.evometry.prf.Spectrum;
import org.evometry.prf.io.Census;
import org.evometry.prf.io.Dropped;
import org.evometry.prf.io.Tally;
import org.evometry.table.Column;
import org.evometry.table.ColumnType;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** Site Frequency Spectrum: spectra per locus from alignments, variants or other programs' spectra. */
final class SfsAnalysis implements Analysis {
    private static final Parameter<Integer> PROJECT = Parameter.integer("project", "Project to sample size")
            .atLeast(2)
            .atMost(Spectrum.MAX_SAMPLE_SIZE)
            .help("Reduces every site to this many chromosomes, which keeps sites with a few missing calls. The table"
                    + " projection shows what each size keeps. Left empty, only fully called sites are used.");
    private static final Parameter<Boolean> FOLD = Parameter.flag("fold", "Fold")
            .help("Counts the minor allele, so that no outgroup or ancestral allele is needed.");
    private static final Parameter<String> CLASS = Parameter.text("class", "Class label")
            .advanced()
            .help("Adds a column class with this label, for joining the spectra of several classes in one table.");
    private static final Column CLASS_COLUMN =
            new Column("class", ColumnType.TEXT, "The class label; present when one is given.");

    private static final Output SPECTRA = SpectrumRows.withColumns(Output.table("spectra", "Spectra", SpectrumRows.HELP)
            .text("locus", "The locus.")
            .varying(CLASS_COLUMN, setup -> setup.find(CLASS).isPresent() ? List.of(CLASS_COLUMN) : List.of()));
    private static final Output DROPPED = Output.table(
                    "dropped", "Dropped sites", "A row per reason for leaving a column or record out.")
            .text("reason", "Why the sites were left out. Each is counted under the first reason found.")
            .number("sites", "How many were.");
    private static final Output LOCI = Output.table("loci", "Loci", "A row per locus, with any that were left out.")
            .text("locus", "The locus.")
            .integer("chromosomes", "The number of chromosomes in the population, before any projection.")
            .number("segregating_sites", "The number of polymorphic sites in its spectrum.")
            .number("theta_watterson", "Watterson's theta for those sites.")
            .number("sites_missing_calls", "The polymorphic sites that were dropped for having too few calls.")
            .note();
    private static final Output PROJECTION = Output.table(
                    "projection", "Projection preview", "A row per sample size: what projection to it would keep.")
            .integer("sample_size", "The size to project to.")
            .number("sites_kept", "The polymorphic sites with at least that many calls, over all loci.")
            .number("segregating_sites", "How many of them are expected to stay polymorphic.");
    private static final Plot SPECTRA_PLOT =
            new Plot("spectra", "Site-frequency spectra", "The spectra of the first loci, beside the neutral shape.");
    private static final Plot PROJECTION_PLOT =
            new Plot("projection", "Sites kept by projection", "The polymorphic sites left at each sample size.");
    private static final Declaration DECLARATION = Declaration.of(Family.PRF, "sfs", "Site Frequency Spectrum")
            .summary("Counts polymorphic sites by the frequency of their derived allele, for each locus.")
            .description("""
                Reads aligned sequences with an outgroup, a VCF with ancestral alleles, a table of 0 and 1, or a \
                spectrum from dadi or realSFS, and gives the table that the PRF fits take. A site counts if the \
                population has exactly two bases there and, unless spectra are folded, one of them is known to be \
                ancestral. Every other site is counted under the reason for leaving it out.

                Sites are not classified: to compare synonymous with nonsynonymous sites, run each class by \
                itself with a class label, and join the tables.\
                """)
            .methods(
                    "Site-frequency spectra were counted from sites with two alleles in the population sample.",
                    Wording.CITATION)
            .keywords("SFS", "allele frequency spectrum", "FASTA", "VCF", "dadi", "projection")
            .inputs(SfsSource.INPUT)
            .parameters(SfsSource.MAIN)
            .parameters(PROJECT, FOLD, Prepared.POOL, CLASS)
            .parameters(SfsSource.ADVANCED)
            .outputs(SPECTRA, DROPPED, LOCI, PROJECTION)
            .plots(SPECTRA_PLOT, PROJECTION_PLOT)
            .example(Example.of(SfsSource.INPUT, "prf_alignment.csv"))
            .build();

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void run(Run run) {
        Census census = SfsSource.read(run, run.get(FOLD), run.work().part(0.8));
        census.warnings().forEach(run::warn);
        List<Tally> usable =
                census.loci().stream().filter(t -> t.trouble().isEmpty()).toList();
        ProjectionPreview preview = ProjectionPreview.of(usable, run.work());
        List<NamedLocus> counted = count(run, census, run.work().part(0.1));
        reportDropped(run, census, counted, preview);
        List<NamedLocus> loci = run.get(Prepared.POOL)
                ? List.of(new NamedLocus(SpectraTable.WHOLE, Prepared.pool(counted, "the loci")))
                : counted;
        for (NamedLocus locus : loci) {
            SpectrumRows.write(
                    run.row(SPECTRA), locus, row -> run.find(CLASS).ifPresent(label -> row.set("class", label)));
        }
        for (int size = 2; size < preview.usable().length; size++) {
            run.row(PROJECTION)
                    .set("sample_size", size)
                    .set("sites_kept", preview.usable()[size])
                    .set("segregating_sites", preview.segregating()[size])
                    .add();
        }
        if (Symptoms.badPolarisation(loci)) {
            run.warn(Symptoms.BAD_POLARISATION);
        }
        if (Symptoms.looksFolded(loci)) {
            run.warn(Symptoms.LOOKS_FOLDED);
        }
        run.plot(SPECTRA_PLOT, () -> SpectrumPlots.observed(SPECTRA_PLOT.title(), loci));
        run.plot(PROJECTION_PLOT, () -> preview.figure(PROJECTION_PLOT.title()));
    }

    /** Turns tallies into spectra, and writes the table of loci. */
    private static List<NamedLocus> count(Run run, Census census, Work work) {
        List<NamedLocus> loci = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        String firstTrouble = "";
        for (Tally tally : census.loci()) {
            int size = run.find(PROJECT).orElse(tally.sampleSize());
            Row row = run.row(LOCI).set("locus", tally.name()).set("chromosomes", tally.sampleSize());
            double incomplete = tally.sites().stream()
                    .filter(sites -> sites.called() < size)
                    .mapToDouble(Tally.Sites::number)
                    .sum();
            census.drop(Dropped.MISSING_CALLS, incomplete);
            String trouble = trouble(tally, size);
            if (trouble.isEmpty()) {
                Spectrum spectrum = spectrum(tally, size, census.fold(), work);
                loci.add(new NamedLocus(tally.name(), spectrum));
                row.set("segregating_sites", spectrum.segregatingSites())
                        .set("theta_watterson", spectrum.wattersonTheta());
            } else {
                firstTrouble = leftOut.isEmpty() ? trouble : firstTrouble;
                leftOut.add(tally.name());
            }
            row.set("sites_missing_calls", incomplete).note(trouble).add();
        }
        if (!leftOut.isEmpty()) {
            String cause = "In " + Names.quote(leftOut.get(0)) + ", " + firstTrouble + ".";
            if (loci.isEmpty()) {
                throw new InputException("No locus gives a spectrum. " + cause);
            }
            run.warn("Left out " + Wording.loci(leftOut.size()) + ": " + Names.list(leftOut) + ". " + cause);
        }
        return loci;
    }

    private static String trouble(Tally tally, int size) {
        if (!tally.trouble().isEmpty()) {
            return tally.trouble();
        }
        if (size > tally.sampleSize()) {
            return "there are " + tally.sampleSize() + " chromosomes, fewer than --project asks for";
        }
        return size < tally.sampleSize() && !tally.masked().isEmpty()
                ? "some counts are masked, so the spectrum cannot be projected"
                : "";
    }

    private static Spectrum spectrum(Tally tally, int size, boolean fold, Work work) {
        try {
            Spectrum.Builder builder = Spectrum.builder(size, fold || tally.folded());
            for (Tally.Sites sites : tally.sites()) {
                work.checkCancelled();
                if (sites.called() >= size) {
                    builder.addProjected(sites.derived(), sites.called(), sites.number());
                }
            }
            tally.masked().forEach(builder::mask);
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw new InputException("Locus " + Names.quote(tally.name()) + ": " + e.getMessage() + ".", e);
        }
    }

    private static void reportDropped(Run run, Census census, List<NamedLocus> loci, ProjectionPreview preview) {
        for (Dropped reason : Dropped.values()) {
            run.row(DROPPED)
                    .set("reason", reason.reason())
                    .set("sites", census.dropped(reason))
                    .add();
        }
        boolean empty = loci.stream().allMatch(locus -> locus.spectrum().segregatingSites() == 0);
        String reasons = Arrays.stream(Dropped.values())
                .filter(reason -> census.dropped(reason) > 0 && (empty || reason != Dropped.MONOMORPHIC))
                .map(reason -> reason.reason() + " (" + Wording.number(census.dropped(reason)) + ")")
                .collect(Collectors.joining(", "));
        String advice = census.dropped(Dropped.UNPOLARISED) > 0 ? " --fold needs no ancestral allele." : "";
        if (census.dropped(Dropped.MISSING_CALLS) > 0
                && preview.best() != run.find(PROJECT).orElse(0)) {
            advice += " The most polymorphic sites are kept at a sample size of " + preview.best() + " (--project).";
        }
        if (empty) {
            throw new InputException("No polymorphic site is left"
                    + (reasons.isEmpty() ? ", and none was dropped." : ". Dropped: " + reasons + ".") + advice);
        }
        if (!reasons.isEmpty()) {
            run.warn("Dropped sites: " + reasons + "." + advice);
        }
    }
}
