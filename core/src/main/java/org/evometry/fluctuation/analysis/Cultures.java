package org.evometry.fluctuation.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.evometry.fluctuation.Assay;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.table.Cursor;
import org.evometry.table.InputException;

/** The rows of one group as they are read, and then their assay. */
final class Cultures {
    static final int MOST = 1_000_000;

    /**
     * An assay as it was read.
     *
     * @param notes what was assumed in reading it
     * @param titers how many measured final counts its mean rests on; 0 if the mean was stated
     */
    record Sample(Assay assay, List<String> notes, int titers) {}

    /** The count of each culture, as -(count + 2) where it is censored, so that an uncounted plate is -1. */
    private final Doubles counts = new Doubles();

    private final Doubles finalCounts = new Doubles();
    /** Every measured final count, with or without a mutant count. */
    private final Doubles titers = new Doubles();

    private final Shared mean = new Shared();
    private final Shared cv = new Shared();
    private final Shared plated = new Shared();

    /** A value that a group may state in every row or, if it has only one, in any of them. */
    static final class Shared {
        private final Doubles values = new Doubles();
        private double first = Double.NaN;
        private boolean varies;
        private String firstBlank = "";

        void add(double value, boolean isCulture, Cursor row, int column) {
            if (isCulture) {
                values.add(value);
            }
            if (!Double.isNaN(value)) {
                varies |= !Double.isNaN(first) && value != first;
                first = Double.isNaN(first) ? value : first;
            } else if (isCulture && firstBlank.isEmpty() && column >= 0) {
                firstBlank = row.place(column);
            }
        }

        boolean isPartial() {
            return !firstBlank.isEmpty() && !Double.isNaN(first);
        }

        double[] filled(double otherwise) {
            if (varies && isPartial()) {
                throw new InputException(firstBlank + ": the cell is empty, and the other rows of its group differ.");
            }
            return varies ? values.toArray() : new double[] {Double.isNaN(first) ? otherwise : first};
        }
    }

    void add(CountCell cell, double finalCount, Cursor row, int column) {
        if (counts.size() == MOST) {
            throw row.error(column, "a group may have at most " + MOST + " cultures");
        }
        counts.add((double) (cell.orMore() ? -cell.count() - 2 : cell.count()));
        finalCounts.add(finalCount);
    }

    void addTiter(double finalCount) {
        if (!Double.isNaN(finalCount)) {
            titers.add(finalCount);
        }
    }

    void addTiters(Cultures other) {
        for (int i = 0; i < other.titers.size(); i++) {
            titers.add(other.titers.get(i));
        }
    }

    Shared mean() {
        return mean;
    }

    Shared cv() {
        return cv;
    }

    Shared plated() {
        return plated;
    }

    /** @param countable the most colonies that the lab counts on a plate, if it is known */
    Sample sample(OptionalInt countable, boolean expectsPlatedFraction, Work work) {
        List<String> notes = new ArrayList<>();
        long[] mutants = new long[counts.size()];
        boolean[] orMore = new boolean[mutants.length];
        for (int i = 0; i < mutants.length; i++) {
            orMore[i] = counts.get(i) < 0;
            mutants[i] = (long) (orMore[i] ? -counts.get(i) - 2 : counts.get(i));
        }
        long largest = 0;
        for (int i = 0; i < mutants.length; i++) {
            largest = Math.max(largest, orMore[i] ? mutants[i] - 1 : mutants[i]);
        }
        boolean uncounted = false;
        for (int i = 0; i < mutants.length; i++) {
            if (mutants[i] == CountCell.UNCOUNTED) {
                uncounted = true;
                mutants[i] = Math.min(Assay.MAX_MUTANTS, 1 + (countable.isPresent() ? countable.getAsInt() : largest));
            }
        }
        if (uncounted && countable.isEmpty()) {
            notes.add(
                    "uncounted plates are taken to exceed the group's largest count; give the counting limit (--tntc)");
        }
        if (plated.isPartial()) {
            notes.add("the group's one plated fraction is also used where that cell is empty");
        } else if (expectsPlatedFraction && Double.isNaN(plated.first) && mutants.length > 0) {
            notes.add("the plated fraction is empty, and is taken as 1");
        }
        Assay measured = Assay.of(new long[titers.size()]).withFinalCounts(titers.toArray());
        work.checkCancelled();
        Assay counted = Assay.of(mutants).withCensored(orMore).withFinalCounts(finalCounts.toArray());
        work.checkCancelled();
        Assay assay = counted.withPlatedFraction(plated.filled(1))
                .withMeanFinalCount(mean.filled(measured.meanFinalCount()))
                .withCv(cv.filled(Math.min(Assay.MAX_CV, measured.cv())));
        return new Sample(assay, notes, Double.isNaN(mean.first) ? titers.size() : 0);
    }
}
