package org.evometry.gpd.analysis;

import org.evometry.gpd.Excesses;
import org.evometry.numerics.NoEstimateException;
import org.evometry.numerics.Work;
import org.evometry.numerics.internal.Doubles;
import org.evometry.numerics.internal.Selection;

/**
 * Where a group's fitness values are cut. It agrees with {@link Excesses}, but holds no values, since a group may have
 * any number of them.
 *
 * @param origin the threshold, without excesses
 * @param kept the number of positive excesses
 * @param ties as in {@link Excesses#ties}
 */
record Cut(Excesses origin, int kept, int ties) {
    static Cut over(Doubles fitness, double threshold, Work work) {
        int[] keptAndTies = new int[2];
        fitness.forEachChunk(work, chunk -> {
            Excesses excesses = Excesses.over(chunk, threshold);
            keptAndTies[0] += excesses.size();
            keptAndTies[1] += excesses.ties();
        });
        return new Cut(Excesses.over(new double[0], threshold), keptAndTies[0], keptAndTies[1]);
    }

    /** Cuts at the smallest of the {@code top} highest values, or of all if there are fewer. */
    static Cut belowTop(Doubles fitness, int top, Work work) {
        int count = Math.min(top, fitness.size());
        if (count == 0) {
            throw new NoEstimateException("there are no values");
        }
        Cut cut = over(fitness, Selection.select(fitness, fitness.size() - count, work), work);
        return new Cut(cut.origin, cut.kept, count - cut.kept - 1);
    }

    double excessOf(double fitness) {
        return origin.excessOf(fitness);
    }
}
