package org.evometry.gpd.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.evometry.analysis.Group;
import org.evometry.analysis.Groups;
import org.evometry.analysis.Row;
import org.evometry.analysis.Run;

/** Something to know about a result. It goes in that row's note, and in one warning for all the groups it affects. */
record Caution<T>(Predicate<T> applies, String note, String warning) {
    /** The same caution, about a result from which this one's subject can be taken. */
    <R> Caution<R> about(Function<R, T> subject) {
        return new Caution<>(result -> applies.test(subject.apply(result)), note, warning);
    }

    static <T> void warn(Run run, List<Group<T>> groups, List<Caution<T>> cautions) {
        cautions.forEach(caution -> Groups.warn(run, groups, caution.applies(), caution.warning()));
    }

    static <T> void note(Row row, T result, List<Caution<T>> cautions) {
        cautions.stream().filter(caution -> caution.applies().test(result)).forEach(c -> row.note(c.note()));
    }
}
