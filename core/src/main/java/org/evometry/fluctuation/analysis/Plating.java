package org.evometry.fluctuation.analysis;

import java.util.List;
import java.util.function.Function;
import org.evometry.fluctuation.Assay;
import org.evometry.fluctuation.analysis.Quantity.Source;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;

/** The dilution arithmetic of one table: final counts from non-selective plates, and plated fractions from volumes. */
final class Plating {
    private final Source finalCount;
    private final Source colonies;
    private final Source dilution;
    private final Source titerVolume;
    private final Source cultureVolume;
    private final Source plated;
    private final Source selectiveVolume;
    private final Source selectiveDilution;

    /** Refuses an incomplete or doubled description; {@code table} is the name that messages use. */
    Plating(Function<Quantity, Source> sources, String table) {
        finalCount = sources.apply(Quantity.FINAL_COUNT);
        colonies = sources.apply(Quantity.COLONIES);
        dilution = sources.apply(Quantity.DILUTION);
        titerVolume = sources.apply(Quantity.TITER_VOLUME);
        cultureVolume = sources.apply(Quantity.CULTURE_VOLUME);
        plated = sources.apply(Quantity.PLATED);
        selectiveVolume = sources.apply(Quantity.SELECTIVE_VOLUME);
        selectiveDilution = sources.apply(Quantity.SELECTIVE_DILUTION);
        if (colonies.isGiven() && !finalCount.isGiven()) {
            require(List.of(dilution, titerVolume, cultureVolume), "The non-selective colonies in " + table + " need");
        }
        if (selectiveVolume.isGiven() || selectiveDilution.isGiven()) {
            require(List.of(selectiveVolume, cultureVolume), "Working out the plated fraction needs");
            if (plated.isGiven()) {
                throw new InputException("Give the plated fraction or the selective volume, not both.");
            }
        }
    }

    private static void require(List<Source> sources, String need) {
        for (Source source : sources) {
            if (!source.isGiven()) {
                throw new InputException(need + " " + source.quantity().howToGive() + ".");
            }
        }
    }

    boolean givesFinalCounts() {
        return finalCount.isGiven() || colonies.isGiven();
    }

    boolean usesColonies() {
        return colonies.isGiven() && !finalCount.isGiven();
    }

    boolean givesPlatedFraction() {
        return plated.isGiven() || selectiveVolume.isGiven();
    }

    /** The column to name when a plated fraction is at fault; -1 if it comes from settings. */
    int platedColumn() {
        return plated.isGiven()
                ? plated.column()
                : Math.max(selectiveVolume.column(), Math.max(selectiveDilution.column(), cultureVolume.column()));
    }

    /** NaN if the row gives none. */
    double finalCount(Cursor row) {
        if (!usesColonies()) {
            return finalCount.read(row);
        }
        double counted = colonies.read(row);
        if (Double.isNaN(counted)) {
            return counted;
        }
        double scale = factor(needed(dilution, row)) * needed(cultureVolume, row) / needed(titerVolume, row);
        if (scale < 1 - 1e-9 || !(counted * scale >= 1 && counted * scale <= Assay.MAX_FINAL_COUNT)) {
            throw row.error(
                    colonies.column(),
                    "the dilution and volumes give an impossible final count (are both volumes in one unit?)");
        }
        return counted * scale;
    }

    /** NaN if the row gives none. */
    double platedFraction(Cursor row) {
        double fraction = selectiveVolume.isGiven() ? selectiveVolume.read(row) : plated.read(row);
        if (selectiveVolume.isGiven() && !Double.isNaN(fraction)) {
            double diluted = selectiveDilution.isGiven() ? factor(needed(selectiveDilution, row)) : 1;
            fraction /= diluted * needed(cultureVolume, row);
        }
        if (fraction > 1 + 1e-9 || fraction < Assay.MIN_PLATED_FRACTION) {
            String cause = fraction > 1
                    ? "the selective volume is more than the whole culture (are both volumes in one unit?)"
                    : "the plated fraction is below 1e-9, which is the limit";
            throw platedColumn() < 0
                    ? new InputException("In the settings, " + cause + ".")
                    : row.error(platedColumn(), cause);
        }
        return Math.min(1, fraction);
    }

    /** A sample is never concentrated by a dilution, so 1e-6 and 1e6 mean the same. */
    private static double factor(double dilution) {
        return Math.max(dilution, 1 / dilution);
    }

    private static double needed(Source source, Cursor row) {
        double value = source.read(row);
        if (Double.isNaN(value)) {
            throw row.error(source.column(), "the cell is empty, but this row's plate needs it");
        }
        return value;
    }
}
