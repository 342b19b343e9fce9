package org.evometry.fluctuation.analysis;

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
import org.evometry.fluctuation.Estimate;
import org.evometry.fluctuation.FoldChange;
import org.evometry.fluctuation.MutationRate;
import org.evometry.fluctuation.analysis.Rates.Rate;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.internal.Holm;
import org.evometry.plot.Axis;
import org.evometry.plot.Figure;
import org.evometry.plot.Layer;
import org.evometry.table.InputException;
import org.evometry.table.Names;

/** The node Compare Mutation Rates. */
final class MutationCompareAnalysis implements Analysis {
    private static final int MOST_GROUPS_IN_PAIRS = 200;

    private static final Parameter<Boolean> ALL_PAIRS = Parameter.flag("all-pairs", "Compare all pairs")
            .help("Compares every group with every earlier one, for up to " + MOST_GROUPS_IN_PAIRS + " groups.");
    private static final Parameter<String> REFERENCE = Parameter.text("reference", "Reference group")
            .onlyWhen("not all pairs are compared", settings -> !settings.get(ALL_PAIRS))
            .help("The label of the group that the others are compared with; the first, unless given.");

    private static final Output COMPARISONS = Output.table("comparisons", "Comparisons", "A row per comparison.")
            .text(Output.GROUP, "The group's label.")
            .text("reference", "The label of the group that it is compared with.")
            .number("fold_change", "The rate of the group over that of the reference.")
            .number("fold_lower", "Its lower confidence limit, not adjusted for the number of comparisons.")
            .number("fold_upper", "Its upper confidence limit.")
            .number("p_value", "The two-sided test of equal rates.")
            .number("p_adjusted", "The p-value adjusted by Holm's method for all comparisons in this table.")
            .number("statistic", "The likelihood-ratio statistic, or Wald's z.")
            .note();
    private static final Plot FOLDS =
            new Plot("fold_changes", "Fold changes", "Each fold change with its interval, on a log axis.");

    private static final Declaration DECLARATION = Declaration.of(
                    Family.FLUCTUATION, "mutation-compare", "Compare Mutation Rates")
            .summary("Gives the fold change between mutation rates, its interval and adjusted p-values.")
            .description("""
                Takes the same tables and settings as Mutation Rate, and compares each group with a reference. \
                Every group keeps its own final counts, plated fraction and, if it is fitted, rho. So groups \
                that grew to different sizes or were plated differently are compared fairly.

                The test is a likelihood-ratio test of equal rates, which is more powerful than looking at \
                whether two intervals overlap. A group with no mutants gets a one-sided limit on its fold \
                change. If no group has final counts, they are taken to be equal.\
                """)
            .methods(
                    "Mutation rates were estimated under the Luria-Delbruck model and compared as fold changes, with"
                            + " p-values adjusted by Holm's method.",
                    ModelSettings.CITATION)
            .keywords("fluctuation test", "fold change", "mutator", "likelihood ratio", "Holm", "Luria", "Delbruck")
            .inputs(AssayInput.DATA, AssayInput.TITERS)
            .parameters(REFERENCE, ALL_PAIRS)
            .parameters(Rates.parameters())
            .outputs(COMPARISONS, Rates.TABLE)
            .plots(FOLDS, RatePlots.RATES)
            .example(Example.of(AssayInput.DATA, "fluctuation_assay.csv").with(REFERENCE, "wild type"))
            .build();

    private record Pair(Group<Rate> reference, Group<Rate> other) {}

    @Override
    public Declaration declaration() {
        return DECLARATION;
    }

    @Override
    public void check(Setup setup) {
        Rates.check(setup);
        if (!new AssayInput(setup).isGrouped()) {
            throw new InputException("A comparison needs groups. Choose " + AssayInput.GROUP.mention() + " among "
                    + Names.list(setup.schema(AssayInput.DATA).names()) + " or, if each column is a strain, set "
                    + AssayInput.LAYOUT.mention() + " to wide.");
        }
    }

    @Override
    public void run(Run run) {
        var samples = AssayReader.read(run, run.work().part(0.1));
        int reference = reference(run, samples.stream().map(Group::label).toList());
        List<Group<Rate>> rates = Rates.estimate(run, samples, run.work().part(0.6));
        boolean allPairs = run.get(ALL_PAIRS);
        List<Group<Pair>> pairs = new ArrayList<>();
        for (int first = reference; first < (allPairs ? rates.size() : reference + 1); first++) {
            for (int second = allPairs ? first + 1 : 0; second < rates.size(); second++) {
                if (second != first) {
                    String label = rates.get(second).label()
                            + (allPairs ? " / " + rates.get(first).label() : "");
                    pairs.add(Group.of(label, new Pair(rates.get(first), rates.get(second))));
                }
            }
        }
        MutationRate model = ModelSettings.estimator(run.setup());
        List<Group<FoldChange>> changes = Groups.map(
                run,
                pairs,
                run.work().part(0.3),
                (pair, work) -> model.compare(
                        estimated(pair.get().reference(), "the reference").assay(),
                        estimated(pair.get().other(), "the group").assay(),
                        work));
        write(run, pairs, changes);
        double confidence = run.get(Parameter.CONFIDENCE);
        String against = allPairs ? "" : " against " + rates.get(reference).label();
        run.plot(FOLDS, () -> figure(changes, against, confidence));
        run.plot(RatePlots.RATES, () -> RatePlots.rates(rates, confidence));
    }

    private static int reference(Run run, List<String> labels) {
        if (labels.size() < 2) {
            throw new InputException("A comparison needs at least two groups, but there is only " + Names.list(labels)
                    + ". Check " + AssayInput.GROUP.mention() + ".");
        }
        if (run.get(ALL_PAIRS) && labels.size() > MOST_GROUPS_IN_PAIRS) {
            throw new InputException(ALL_PAIRS.mention() + " allows at most " + MOST_GROUPS_IN_PAIRS + " groups, not "
                    + labels.size() + ".");
        }
        String wanted = run.find(REFERENCE).orElse(labels.get(0));
        if (!labels.contains(wanted)) {
            throw new InputException(REFERENCE.mention() + ": there is no group " + Names.quote(wanted) + "."
                    + Names.hint(wanted, labels) + " The groups are " + Names.list(labels) + ".");
        }
        return labels.indexOf(wanted);
    }

    private static Rate estimated(Group<Rate> group, String role) {
        return group.result().orElseThrow(() -> new NoEstimateException(role + " has no estimate: " + group.trouble()));
    }

    private static void write(Run run, List<Group<Pair>> pairs, List<Group<FoldChange>> changes) {
        double[] adjusted = Holm.adjust(changes.stream()
                .mapToDouble(change -> change.result().map(FoldChange::pValue).orElse(Double.NaN))
                .toArray());
        Row row = run.row(COMPARISONS);
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i).get();
            row.group(pair.other().label())
                    .set("reference", pair.reference().label())
                    .set("p_adjusted", adjusted[i])
                    .note(changes.get(i).trouble());
            changes.get(i).result().ifPresent(change -> {
                row.set("fold_change", change.fold())
                        .set("fold_lower", change.lower())
                        .set("fold_upper", change.upper())
                        .set("p_value", change.pValue())
                        .set("statistic", change.statistic());
                if (Double.isNaN(pair.other().get().estimate().meanFinalCount())) {
                    row.note("no final counts, so they are taken to be equal");
                    run.warn("There are no final counts, so the groups are taken to have grown to the same size.");
                }
                pair.other().get().cautions().forEach(row::note);
                pair.reference().get().cautions().forEach(caution -> row.note("in the reference, " + caution));
            });
            row.add();
        }
    }

    private static Figure figure(List<Group<FoldChange>> changes, String against, double confidence) {
        List<Estimate> folds = changes.stream()
                .map(change -> change.result()
                        .map(found -> new Estimate(found.fold(), Double.NaN, found.lower(), found.upper()))
                        .orElse(RatePlots.NONE))
                .toList();
        List<String> labels = changes.stream().map(Group::label).toList();
        return Figure.of(
                        "Fold change in mutation rate" + against,
                        RatePlots.intervals("Group", labels, Axis.log("Fold change"), folds)
                                .with(Layer.horizontal("", 1)))
                .withSubtitle(RatePlots.subtitle(confidence, folds));
    }
}
