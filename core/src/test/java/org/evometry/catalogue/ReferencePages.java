package org.evometry.catalogue;

import java.util.Locale;
import org.evometry.analysis.Analysis;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Family;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Plot;
import org.evometry.table.Column;

/** Writes the node and command reference from the declarations. */
final class ReferencePages {
    private static final String NOTICE =
            "<!-- Generated from the declarations by ./build -Devometry.update=true. -->\n\n";

    private final StringBuilder page = new StringBuilder(NOTICE);

    private ReferencePages() {}

    static String index() {
        ReferencePages out = new ReferencePages();
        out.paragraph("# Nodes and commands");
        out.paragraph("An option's name, without its dashes, is also the node's settings key and flow-variable key."
                + " Options that every command takes are in [The command line](../command-line.md).");
        for (Family family : Family.values()) {
            out.paragraph("## " + family.title());
            out.header("Node", "Command", "What it does");
            for (Analysis analysis : Catalogue.of(family)) {
                Declaration d = analysis.declaration();
                out.row(
                        "[" + d.title() + "](" + family.id() + ".md#" + d.command() + ")",
                        code(d.command()),
                        plain(d.summary()));
            }
            out.page.append('\n');
        }
        return out.text();
    }

    static String of(Family family) {
        ReferencePages out = new ReferencePages();
        out.paragraph("# " + family.title() + ": reference");
        out.paragraph(family.summary() + " See also the [tutorial](../tutorials/" + family.id()
                + ".md) and the [methods](../methods/" + family.id() + ".md).");
        Catalogue.of(family).forEach(analysis -> out.node(analysis.declaration()));
        return out.text();
    }

    private void node(Declaration d) {
        paragraph("## " + d.command());
        paragraph("**" + d.title() + ".** " + plain(d.summary()));
        paragraph(plain(d.description()));
        header("Option", "In the dialog", "Meaning");
        for (Input input : d.inputs()) {
            String option = input == d.inputs().get(0) ? "FILE" : "--" + input.name();
            row(
                    code(option),
                    "Port: " + input.title() + (input.isOptional() ? " (optional)" : ""),
                    plain(input.help()));
        }
        for (Parameter<?> parameter : d.parameters()) {
            row(code("--" + parameter.name()), plain(parameter.label()), plain(parameter.fullHelp()));
        }
        page.append('\n');
        d.outputs().forEach(this::table);
        if (!d.plots().isEmpty()) {
            header("Plot", "Port", "Shows");
            for (Plot plot : d.plots()) {
                row(code(plot.name()), plain(plot.title()), plain(plot.help()));
            }
            page.append('\n');
        }
        paragraph("Cite: " + plain(d.citation()));
    }

    private void table(Output output) {
        paragraph("Table " + code(output.name()) + " (" + output.title() + "). " + plain(output.help())
                + (output.copiedInput().isPresent() ? " The input's columns come first." : ""));
        header("Column", "Type", "Meaning");
        for (Column column : output.documentedColumns()) {
            row(code(column.name()), column.type().name().toLowerCase(Locale.ROOT), plain(column.help()));
        }
        page.append('\n');
    }

    private void paragraph(String text) {
        page.append(text).append("\n\n");
    }

    private void header(String... titles) {
        row(titles);
        page.append("|---".repeat(titles.length)).append("|\n");
    }

    private void row(String... cells) {
        for (String cell : cells) {
            page.append("| ")
                    .append(cell.replace("|", "\\|").replace('\n', ' '))
                    .append(' ');
        }
        page.append("|\n");
    }

    private String text() {
        return page.toString().stripTrailing() + "\n";
    }

    private static String plain(String text) {
        return text.replace("<", "&lt;").replace("*", "\\*");
    }

    private static String code(String text) {
        return "`" + text + "`";
    }
}
