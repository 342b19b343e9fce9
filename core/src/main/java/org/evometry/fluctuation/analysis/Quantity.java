package org.evometry.fluctuation.analysis;

import java.util.List;
import java.util.Optional;
import org.evometry.analysis.ColumnChoice;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Range;
import org.evometry.analysis.Setup;
import org.evometry.fluctuation.Assay;
import org.evometry.table.Cursor;
import org.evometry.table.Schema;

/** A number that goes with a culture. It comes from a column or, for most of them, from a setting that replaces it. */
enum Quantity {
    FINAL_COUNT(
            "final-count",
            "Final count",
            new Range(1, true, Assay.MAX_FINAL_COUNT, true),
            false,
            "The number of cells in this whole culture. Where only some cultures have one, their mean and CV serve"
                    + " for the group.",
            "final_count",
            "final_counts",
            "nt",
            "fn"),
    MEAN(
            "mean-final-count",
            "Mean final count",
            new Range(1, true, Assay.MAX_FINAL_COUNT, true),
            true,
            "The mean number of cells in a whole culture: not per mL, and not in the plated part.",
            "mean_final_count",
            "mfn"),
    CV(
            "cv",
            "CV of final counts",
            new Range(0, true, 3, true),
            true,
            "The standard deviation of the final count between cultures over its mean, as a fraction.",
            "cv_final_count",
            "cv",
            "cvfn"),
    PLATED(
            "plated",
            "Plated fraction",
            new Range(0, false, 1, true),
            true,
            "The share of the culture spread on the selective plate; 1 unless given.",
            "plated_fraction",
            "plated",
            "plating_efficiency",
            "plateff"),
    COLONIES(
            "colonies",
            "Non-selective colonies",
            new Range(0, false, 1e9, true),
            false,
            "Colonies on a non-selective plate. The final count is colonies x dilution x culture volume / titer"
                    + " volume.",
            "titer_colonies",
            "nonselective_colonies",
            "colonies"),
    DILUTION(
            "dilution",
            "Titer dilution",
            new Range(1e-15, true, 1e15, true),
            true,
            "The dilution before the non-selective plate, as 1e6 or as 1e-6.",
            "titer_dilution",
            "dilution",
            "dilution_factor"),
    TITER_VOLUME(
            "titer-volume",
            "Titer volume",
            new Range(0, false, 1e12, true),
            true,
            "The volume spread on the non-selective plate, in the unit of the culture volume.",
            "titer_volume",
            "plated_volume",
            "volume_plated"),
    CULTURE_VOLUME(
            "culture-volume",
            "Culture volume",
            new Range(0, false, 1e12, true),
            true,
            "The volume of a whole culture.",
            "culture_volume"),
    SELECTIVE_VOLUME(
            "selective-volume",
            "Selective volume",
            new Range(0, false, 1e12, true),
            true,
            "The volume spread on the selective plate, in the unit of the culture volume; it gives the plated"
                    + " fraction.",
            "selective_volume"),
    SELECTIVE_DILUTION(
            "selective-dilution",
            "Selective dilution",
            new Range(1e-9, true, 1e9, true),
            true,
            "The dilution before the selective plate, as 10 or as 0.1; 1 unless given.",
            "selective_dilution");

    private final String option;
    private final String title;
    private final boolean hasConstant;
    private final String help;

    @SuppressWarnings("ImmutableEnumChecker") // A record of primitives.
    private final Range range;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> usualNames;

    Quantity(String option, String title, Range range, boolean hasConstant, String help, String... usualNames) {
        this.option = option;
        this.title = title;
        this.range = range;
        this.hasConstant = hasConstant;
        this.help = help;
        this.usualNames = List.of(usualNames);
    }

    /** Reads one quantity from rows, as NaN where it is not given. */
    record Source(Quantity quantity, int column, double constant) {
        boolean isGiven() {
            return column >= 0 || !Double.isNaN(constant);
        }

        double read(Cursor row) {
            if (column < 0) {
                return constant;
            }
            double value = row.number(column);
            if (!Double.isNaN(value) && !quantity.range.contains(value)) {
                boolean percent = (quantity == CV || quantity == PLATED) && value > 1 && value <= 100;
                throw row.error(
                        column,
                        "the value must be " + quantity.range.describe() + ", not " + row.text(column)
                                + (percent ? " (give a fraction, not a percentage)" : ""));
            }
            return value;
        }
    }

    Parameter<String> columnSetting() {
        return Parameter.optionalColumn(
                        hasConstant ? option + "-column" : option,
                        title + " column",
                        AssayInput.DATA,
                        ColumnChoice.Content.NUMBERS_OR_TEXT,
                        usualNames.toArray(String[]::new))
                .help(help)
                .advanced();
    }

    /** The setting that gives one value for every culture. */
    Optional<Parameter<Double>> constantSetting() {
        if (!hasConstant) {
            return Optional.empty();
        }
        Parameter<Double> setting = Parameter.number(option, title)
                .atMost(range.upper())
                .help(help + " One value for all cultures; it replaces the column.");
        setting = range.lowerIncluded() ? setting.atLeast(range.lower()) : setting.above(range.lower());
        return Optional.of(this == MEAN || this == CV || this == PLATED ? setting : setting.advanced());
    }

    String howToGive() {
        return "a column " + usualNames.get(0) + (hasConstant ? " or \"" + title + "\" (--" + option + ")" : "");
    }

    double constant(Setup setup) {
        return constantSetting().flatMap(setup::find).orElse(Double.NaN);
    }

    /** In the table of mutant counts. */
    Source inData(Setup setup) {
        double constant = constant(setup);
        return new Source(this, Double.isNaN(constant) ? setup.column(columnSetting()) : -1, constant);
    }

    /** In the table of titers, whose columns go by their usual names. */
    Source inTiters(Setup setup) {
        double constant = constant(setup);
        Schema schema = setup.schema(AssayInput.TITERS);
        int column = usualNames.stream()
                .flatMapToInt(name -> schema.find(name).stream())
                .findFirst()
                .orElse(-1);
        return new Source(this, Double.isNaN(constant) ? column : -1, constant);
    }

    Source absent() {
        return new Source(this, -1, Double.NaN);
    }
}
