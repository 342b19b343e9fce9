package org.evometry.knime;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Parameter;

/** The settings on one tab of the dialog, which the node description lists in the same way. */
record DialogTab(String title, List<Parameter<?>> parameters) {
    /** So many advanced column settings would crowd the advanced tab, and get one of their own. */
    private static final int MANY_COLUMNS = 5;

    static List<DialogTab> of(Declaration declaration) {
        DialogTab columns =
                select(declaration, "More Columns", p -> p.isAdvanced() && p.kind() == Parameter.Kind.COLUMN);
        List<Parameter<?>> apart = columns.parameters().size() >= MANY_COLUMNS ? columns.parameters() : List.of();
        return Stream.of(
                        select(declaration, "Options", p -> !p.isAdvanced()),
                        new DialogTab(columns.title(), apart),
                        select(declaration, "Advanced", p -> p.isAdvanced() && !apart.contains(p)))
                .filter(tab -> !tab.parameters().isEmpty())
                .toList();
    }

    private static DialogTab select(Declaration declaration, String title, Predicate<Parameter<?>> belongs) {
        return new DialogTab(
                title, declaration.parameters().stream().filter(belongs).toList());
    }
}
