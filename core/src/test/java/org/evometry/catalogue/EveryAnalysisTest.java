package org.evometry.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.analysis.Results;
import org.evometry.numerics.Work;
import org.evometry.plot.Figure;
import org.evometry.table.Column;
import org.evometry.testing.Tables;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every node, shown on its declared example. */
class EveryAnalysisTest {
    private static final String COMMANDS = "org.evometry.catalogue.Examples#commands";

    /** Whole numbers that select or mark, so that a large one costs no time or memory. */
    private static final List<String> COST_NOTHING = List.of("top", "censor-at", "region-gap", "selected-loci");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(COMMANDS)
    void declarationIsComplete(String command) {
        Declaration d = Catalogue.get(command).declaration();
        assertThat(List.of(d.summary(), d.description(), d.methods(), d.citation()))
                .noneMatch(String::isBlank);
        assertThat(d.keywords()).isNotEmpty();
        List<String> options = new ArrayList<>(List.of("out", "table", "threads", "help", "version"));
        d.inputs().stream().skip(1).forEach(input -> options.add(input.name()));
        for (Parameter<?> parameter : d.parameters()) {
            options.add(parameter.name());
            assertThat(parameter.help()).as(parameter.name()).endsWith(".");
            if (!parameter.defaultText().isEmpty()) {
                assertThat(parameter.parse(parameter.defaultText())).isNotNull();
            }
            boolean whole = parameter.kind() == Parameter.Kind.INTEGER || parameter.kind() == Parameter.Kind.INTEGERS;
            if (whole && !COST_NOTHING.contains(parameter.name())) {
                assertThat(parameter.range().upper())
                        .as("limit of " + parameter.name())
                        .isFinite();
            }
        }
        assertThat(options).doesNotHaveDuplicates().allMatch(name -> name.matches("[a-z][a-z0-9]*(-[a-z0-9]+)*"));
        assertThat(d.outputs()).isNotEmpty().extracting(Output::name).doesNotHaveDuplicates();
        assertThat(d.plots()).extracting(Plot::name).doesNotHaveDuplicates();
        for (Output output : d.outputs()) {
            assertThat(output.documentedColumns()).extracting(Column::name).doesNotHaveDuplicates();
            assertThat(output.documentedColumns()).extracting(Column::help).noneMatch(String::isBlank);
        }
    }

    @ParameterizedTest
    @MethodSource(COMMANDS)
    void threadsChangeNothingAndPlotsDraw(String command) {
        Declaration d = Catalogue.get(command).declaration();
        Results one = Examples.job(command, folder).run();
        Results three = Examples.job(command, folder).run(Work.withThreads(3));
        assertThat(one.table().size()).isPositive();
        assertThat(three.warnings()).isEqualTo(one.warnings());
        for (Output output : d.outputs()) {
            assertThat(Tables.cells(three.table(output.name()))).isEqualTo(Tables.cells(one.table(output.name())));
        }
        List<Figure> figures =
                d.plots().stream().flatMap(p -> one.figure(p.name()).stream()).toList();
        assertThat(figures.isEmpty()).isEqualTo(d.plots().isEmpty());
        for (Figure figure : figures) {
            assertThat(figure.panels())
                    .noneMatch(p -> p.x().title().isBlank() || p.y().title().isBlank());
            assertThat(figure.svg()).contains("</svg").doesNotContain("NaN");
        }
    }

    @ParameterizedTest
    @MethodSource(COMMANDS)
    void stopsWhenCancelledMidway(String command) {
        int[] checks = {0};
        Work work = Work.observed(1, () -> ++checks[0] > 3, fraction -> {});
        assertThatThrownBy(() -> Examples.job(command, folder).run(work)).isInstanceOf(CancellationException.class);
    }
}
