package org.evometry.knime.engine;

import org.evometry.analysis.Example;
import org.junit.jupiter.api.Test;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.workflow.FlowVariable;

/** Has KNIME save the workflows of workflows/ anew. It runs only under -Devometry.engine=SaveExamples. */
class SaveExamples {
    private static final String CONTEXT_PROPERTIES =
            "org.knime.base.node.io.extractcontextprop.ReadContextProperty2NodeFactory";

    @Test
    void fitnessEffects() throws Exception {
        Canvas c = new Canvas(
                "Fitness_Effects",
                "Are beneficial fitness effects exponential?",
                "Fits a generalized Pareto tail to the fitnesses of beneficial mutants, and tests it against the"
                        + " exponential. The example data are simulated.");
        Step data = c.place(c.flow.readExample("gpd_fitness.csv"), 0, 0.5, "One row per mutant");
        Step shift = c.place(c.flow.node("shift", data), 1, 0.5, "Excess over the\nsmallest fitness");
        c.place(c.flow.node("gpd-fit", shift), 2, 0, "Shape and scale");
        c.place(c.flow.node("gpd-test", shift), 2, 1, "Is the shape zero?");
        c.finish("""
            Point the CSV Reader at a table with one row per distinct mutation and a column <b>fitness</b>. Choose a
            column of another name in Shift Fitness Effects.

            A column <b>group</b> repeats the analysis for each experiment, and the test's second port pools them.
            """, """
            <b>kappa</b> is the shape of the tail: 0 is exponential, below 0 is bounded, and above 0 is heavy.

            <b>domain</b> gives the verdict of the test. Gumbel means only that the exponential was not rejected, which
            few mutants seldom can. Look at the survival and Q-Q plots in the nodes' views.
            """);
    }

    @Test
    void replicatedFitness() throws Exception {
        Canvas c = new Canvas(
                "Replicated_Fitness",
                "Does the verdict survive measurement error?",
                "Tests the tail of fitness effects when each genotype was measured several times. The example data"
                        + " are simulated.");
        Step data = c.place(c.flow.readExample("gpd_replicates.csv"), 0, 0, "One row per\nmeasurement");
        c.place(c.flow.node("gpd-error-test", data), 1, 0, "Fits the tail and\nthe error together");
        c.finish("""
            Point the CSV Reader at a table with the columns <b>genotype</b> and <b>fitness</b>, and one row per
            replicate. Do not shift the values first: this node does that itself.

            If you have only means, choose the columns of standard errors and replicate counts in the dialog.
            """, """
            <b>sigma</b> is the measurement error, <b>kappa</b> the shape of the tail, and <b>p_value</b> tests
            whether the tail is exponential.

            The residual and spread plots show whether the error is normal and constant. If it grows with fitness,
            choose lognormal error.
            """);
    }

    @Test
    void planning() throws Exception {
        Canvas c = new Canvas(
                "Plan_an_Experiment",
                "How large must the experiment be?",
                "Three independent nodes give the power of a planned study. They need no data.");
        c.place(c.flow.node("gpd-power").set("simulations", "2000"), 0, 0, "Mutants needed to\nreject the exponential");
        c.place(
                c.flow.node("mutation-design").set("mutations", "1,2,4,10").set("fold-change", "1.5,2"),
                1,
                0,
                "Cultures needed to\nsee a fold change");
        c.place(
                c.flow.node("scan-power").set("loci", "500").set("genomes", "20"),
                2,
                0,
                "Power of a scan\nunder drift");
        c.finish("""
            Open each dialog and enter the sizes that you can afford and the effect that you hope to find. Settings
            that take a list, such as 10,20,50, give a row for each value.

            The numbers of simulations are set low so that the example is quick. Raise them before you quote a figure.
            """, """
            <b>power</b> is the chance of a significant result if the effect is as you assumed; <b>power_se</b> is
            its simulation error.

            <b>cultures</b> is the size of fluctuation assay that reaches the chosen power.
            """);
    }

    @Test
    void alignmentScores() throws Exception {
        Canvas c = new Canvas(
                "Alignment_Scores",
                "Which hits of a search are significant?",
                "Fits a Gumbel distribution to the bulk of the scores, ignoring the true hits, and turns each score"
                        + " into an E-value.");
        Step scores = c.place(c.flow.readExample("gumbel_search.csv"), 0, 0, "One row per sequence");
        Step fit = c.place(c.flow.node("gumbel-fit", scores).set("method", "robust"), 1, 1, "Robust fit");
        c.place(c.flow.node("gumbel-significance", scores, fit).set("database-size", "10185"), 2, 0, "E-values");
        c.finish("""
            Point the CSV Reader at a table with a column <b>score</b>, holding every score of the search and not only
            the best ones.

            Set the database size in Gumbel Significance to the number of sequences that were searched.
            """, """
            <b>e_value</b> is the number of unrelated sequences expected to score as high by chance.

            Check the tail plot of Gumbel Fit: the line should follow the scores until the true hits begin.
            """);
    }

    @Test
    void mutationRates() throws Exception {
        Canvas c = new Canvas(
                "Mutation_Rates",
                "Do these strains differ in mutation rate?",
                "Estimates a rate per strain from a fluctuation assay, and compares each with the wild type. The"
                        + " example data are simulated.");
        Step counts = c.place(c.flow.readExample("fluctuation_assay.csv"), 0, 0.5, "One row per culture");
        c.place(c.flow.node("mutation-rate", counts), 1, 0, "A rate per strain");
        c.place(c.flow.node("mutation-compare", counts).set("reference", "wild type"), 1, 1, "Fold changes");
        c.finish("""
            Point the CSV Reader at a table with the columns <b>group</b>, <b>mutants</b> and <b>mean_final_count</b>. If
            only part of each culture was plated, add <b>plated_fraction</b>.

            Name your reference strain in Compare Mutation Rates.
            """, """
            <b>rate</b> is in mutations per cell division, between <b>rate_lower</b> and <b>rate_upper</b>. A small
            <b>fit_p_value</b> says that the counts do not follow the model.

            Report <b>fold_change</b> with its interval, and <b>p_adjusted</b> where there are several comparisons.
            """);
    }

    @Test
    void selectionScan() throws Exception {
        Canvas c = new Canvas(
                "Selection_Scan",
                "Which loci responded to selection?",
                "Compares selected with control lines at every locus, against the drift between lines of one"
                        + " treatment. The example data are simulated.");
        String genotypes = Flow.DATA_AREA
                + Example.copy("scan_lines.vcf.gz", c.flow.data()).getFileName();
        Step samples = c.place(c.flow.readExample("scan_samples.csv"), 0, 0.5, "One row per sample");
        c.place(c.flow.node("scan").connect(1, samples, 0).set("file", genotypes), 1, 0, "A test per locus");
        c.place(c.flow.node("f-statistics").connect(1, samples, 0).set("file", genotypes), 1, 1, "How much drift?");
        c.finish("""
            Point the CSV Reader at a table with the columns <b>sample</b>, <b>treatment</b> and <b>line</b>, and
            choose your VCF, PLINK or sync file in both other nodes.

            They read the file themselves, which suits millions of loci. To filter a small study in KNIME first,
            connect a Genotype Reader to the first port and clear the file.
            """, """
            <b>significant</b> marks the loci that stand out from drift, and the port Regions merges neighbours.
            <b>p_adjusted</b> allows for the whole genome; <b>p_value</b> does not.

            The view has the Manhattan plot and the frequency in each line at the top loci.
            """);
    }

    @Test
    void frequencySpectra() throws Exception {
        Canvas c = new Canvas(
                "Frequency_Spectra",
                "How strong is selection across these genes?",
                "Counts derived alleles in alignments, fits selection at each locus, and estimates its distribution"
                        + " over the loci. The example data are simulated.");
        Step alignment = c.place(c.flow.readExample("prf_alignment.csv"), 0, 1, "One row per sequence");
        Step spectra = c.place(c.flow.node("sfs", alignment), 1, 1, "A spectrum per locus");
        c.place(c.flow.node("prf-fit", spectra), 2, 0, "Each locus alone");
        c.place(c.flow.node("prf-em", spectra), 2, 1, "All loci together");
        c.place(c.flow.node("prf-bayes", spectra), 2, 2, "The same, with priors");
        c.finish("""
            Point the CSV Reader at a table with the columns <b>locus</b>, <b>name</b> and <b>sequence</b>, and name
            your outgroup in Site Frequency Spectrum. With no outgroup, fold the spectra.

            For FASTA or VCF files, delete the reader and choose the file or folder in that node.
            """, """
            <b>gamma</b> is the scaled selection coefficient of a locus: negative for harmful mutations, positive for
            beneficial ones. <b>mu</b> and <b>sigma</b> are its mean and spread over loci.

            Trust the Bayesian fit only if <b>rhat</b> is near 1. Changes in population size can imitate selection.
            """);
    }

    @Test
    void labPipeline() throws Exception {
        Canvas c = new Canvas(
                "Lab_Pipeline",
                "Mutation rates without opening KNIME",
                "Reads an assay, estimates and compares the rates, and writes two tables. Workflow variables name the"
                        + " files, so that a scheduler can run it. The example data are simulated.");
        c.flow.variable(new FlowVariable("counts", Flow.DATA_AREA + "fluctuation_assay.csv"));
        c.flow.variable(new FlowVariable("rates", Flow.DATA_AREA + "rates.csv"));
        c.flow.variable(new FlowVariable("comparisons", Flow.DATA_AREA + "comparisons.csv"));
        c.flow.variable(new FlowVariable("reference", "wild type"));
        Step start = c.place(c.flow.add(CONTEXT_PROPERTIES), 0, 0, "Passes on the\nworkflow variables");
        // The other properties would put the author's name and folders into the saved workflow.
        start.edit(model -> {
            model.addBoolean("isExtractAllProps", false);
            model.addStringArray("selectedProps", "context.workflow.name");
        });
        Step paths = c.place(locations(c.flow, "counts", "rates", "comparisons"), 0, 1, "Variables to paths");
        paths.connect(0, start, 0);
        Step counts = c.place(c.flow.readExample("fluctuation_assay.csv"), 1, 0.5, "Reads counts");
        counts.connect(Step.VARIABLES, paths, 0).drive("counts_location", "settings", "file_selection", "path");
        Step rates = c.place(c.flow.node("mutation-rate", counts), 2, 0, "A rate per strain");
        Step folds = c.place(c.flow.node("mutation-compare", counts), 2, 1, "Against reference");
        folds.drive("reference", "reference");
        c.place(c.flow.write(rates, "rates.csv"), 3, 0, "Writes rates, once\nthe comparison is done")
                .connect(Step.VARIABLES, folds, Step.VARIABLES)
                .drive("rates_location", "settings", "file_chooser_settings", "path");
        c.place(c.flow.write(folds, "comparisons.csv"), 3, 1, "Writes comparisons")
                .drive("comparisons_location", "settings", "file_chooser_settings", "path");
        c.finish("""
            Set the workflow variables <b>counts</b>, <b>rates</b> and <b>comparisons</b> to URLs, such as
            file:///lab/counts.csv, and <b>reference</b> to the name of a strain.

            In batch mode, give each as -workflow.variable=NAME,VALUE,String.
            """, """
            The two tables are those of the nodes Mutation Rate and Compare Mutation Rates. Earlier files of the same
            names are replaced.

            If the input is unusable, nothing is written, and batch mode ends with status 4.
            """);
    }

    /** String to Path (Variable), which makes NAME_location of each variable that holds a URL. */
    private static Step locations(Flow flow, String... variables) throws Exception {
        return flow.add("org.knime.filehandling.utility.nodes.stringtopath.variable.StringToPathVariableNodeFactory")
                .edit(model -> {
                    NodeSettings filter = model.getNodeSettings("variable_filter");
                    filter.addStringArray("included_names", variables);
                    filter.addStringArray("excluded_names", "reference");
                    filter.addString("enforce_option", "EnforceInclusion");
                    NodeSettings system = model.getNodeSettings("file_system");
                    system.getNodeSettings("file_system_chooser__Internals")
                            .addString("convenience_fs_category", "CUSTOM_URL");
                    system.getNodeSettings("location_spec").addString("file_system_type", "CUSTOM_URL");
                    system.getNodeSettings("location_spec").addString("file_system_specifier", "10000");
                });
    }
}
