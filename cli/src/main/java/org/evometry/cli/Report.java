package org.evometry.cli;

import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.evometry.analysis.Declaration;
import org.evometry.analysis.Input;
import org.evometry.analysis.Output;
import org.evometry.analysis.Parameter;
import org.evometry.analysis.Setup;
import org.evometry.catalogue.Catalogue;
import org.evometry.cli.Grid.Strip;

/** Writes report.html. It refers to no other file and holds no script, and the same run gives the same page. */
final class Report {
    private static final int ROWS_OF_FIRST_TABLE = 30;
    private static final int ROWS_OF_OTHER_TABLES = 12;
    private static final int MOST_ROWS_UPRIGHT = 4;
    private static final int CHARACTERS_ACROSS = 100;
    private static final int LONGEST_UNBROKEN = 20;

    private final StringBuilder html = new StringBuilder();
    private final int level;

    private Report(String title, String summary, int level) {
        this.level = level;
        html.append("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<meta http-equiv=\"Content-Security-Policy\"")
                .append(" content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n");
        element("title", "", title);
        html.append("<style>\n").append(Resources.text("report.css")).append("</style>\n</head>\n<body>\n");
        element("p", "brand", "Evometry " + Catalogue.VERSION);
        element("h1", "", title);
        element("p", "help", summary);
    }

    static String of(Outcome outcome) {
        Declaration declaration = outcome.setup().analysis().declaration();
        Report report = new Report(declaration.title(), declaration.summary(), 2);
        report.append(outcome, true);
        return report.finish();
    }

    /** A page of several runs, under the titles of their chapters. */
    static String ofDemo(Map<String, List<Outcome>> chapters) {
        Report report = new Report("Demonstration", "Each family of analyses, run on the bundled example files.", 4);
        List<String> titles = List.copyOf(chapters.keySet());
        report.html.append("<ul>\n");
        for (int i = 0; i < titles.size(); i++) {
            report.html.append("<li><a href=\"#part" + i + "\">" + escape(titles.get(i)) + "</a></li>\n");
        }
        report.html.append("</ul>\n");
        chapters.forEach((title, outcomes) -> {
            report.html.append("<h2 id=\"part" + titles.indexOf(title) + "\">" + escape(title) + "</h2>\n");
            for (Outcome outcome : outcomes) {
                Declaration declaration = outcome.setup().analysis().declaration();
                report.element("h3", "", declaration.title());
                report.element("p", "help", declaration.summary());
                report.append(outcome, false);
            }
        });
        return report.finish();
    }

    private String finish() {
        return html.append("</body>\n</html>\n").toString();
    }

    private void append(Outcome outcome, boolean besideFiles) {
        element("pre", "", outcome.commandLine());
        for (String warning : outcome.warnings()) {
            html.append("<p class=\"warning\"><b>Warning.</b> ")
                    .append(escape(warning))
                    .append("</p>\n");
        }
        List<Output> outputs = List.copyOf(outcome.tables().keySet());
        table(outcome, outputs.get(0), ROWS_OF_FIRST_TABLE, besideFiles);
        for (Outcome.Picture picture : outcome.pictures()) {
            html.append("<figure><img alt=\"")
                    .append(escape(picture.plot().title()))
                    .append("\" src=\"data:image/png;base64,")
                    .append(Base64.getEncoder().encodeToString(picture.png()))
                    .append("\">\n");
            element("figcaption", "help", picture.plot().help());
            html.append("</figure>\n");
        }
        for (Output output : outputs.subList(1, outputs.size())) {
            table(outcome, output, ROWS_OF_OTHER_TABLES, besideFiles);
        }
        Declaration declaration = outcome.setup().analysis().declaration();
        heading("Methods");
        element("p", "", declaration.methods() + " The analysis used Evometry " + Catalogue.VERSION + ".");
        element("p", "citation", declaration.citation());
        heading("Settings");
        settings(outcome, declaration);
    }

    private void table(Outcome outcome, Output output, int room, boolean besideFiles) {
        Preview table = Objects.requireNonNull(outcome.tables().get(output));
        heading(output.title());
        element("p", "help", output.help());
        Grid grid = Grid.of(table, room);
        if (grid.rows() == 0) {
            element("p", "", "This table has no rows.");
            return;
        }
        boolean upright = grid.rows() <= MOST_ROWS_UPRIGHT && (grid.rows() == 1 || !grid.fits(CHARACTERS_ACROSS));
        if (upright) {
            upright(grid, output);
        } else {
            grid.blocks(CHARACTERS_ACROSS).forEach(block -> block(block, grid.rows()));
        }
        String source = besideFiles ? " The whole table, at full precision, is " + output.name() + ".csv." : "";
        element("p", "help", (table.abridgement(room) + source).strip());
        if (!upright) {
            html.append("<details><summary>What the columns mean</summary><table>\n");
            output.documentedColumns().forEach(column -> row(column.name(), List.of(), column.help()));
            html.append("</table></details>\n");
        }
    }

    private void block(List<Strip> columns, int rows) {
        html.append("<div class=\"scroll\"><table>\n");
        for (int row = 0; row <= rows; row++) {
            html.append("<tr>");
            for (Strip column : columns) {
                String text = column.cells().get(row);
                cell(row == 0 ? "th" : "td", column.numeric() ? "number" : styleOf(text), text);
            }
            html.append("</tr>\n");
        }
        html.append("</table></div>\n");
    }

    /** A line for each column, which leaves room for its meaning. */
    private void upright(Grid grid, Output output) {
        Map<String, String> meanings = new HashMap<>();
        output.documentedColumns().forEach(column -> meanings.put(column.name(), column.help()));
        html.append("<div class=\"scroll\"><table>\n");
        for (Strip column : grid.columns()) {
            row(column.name(), column.cells().subList(1, grid.rows() + 1), meanings.getOrDefault(column.name(), ""));
        }
        html.append("</table></div>\n");
    }

    private static String styleOf(String text) {
        return text.length() > LONGEST_UNBROKEN ? "long" : "";
    }

    private void settings(Outcome outcome, Declaration declaration) {
        Setup setup = outcome.setup();
        html.append("<div class=\"scroll\"><table>\n");
        for (Input input : declaration.inputs()) {
            String file = outcome.files().get(input.name());
            if (file != null) {
                row(
                        input.title(),
                        List.of(shown(file)),
                        Options.prefix(declaration, input).isEmpty() ? "FILE" : "--" + input.name());
            }
        }
        for (Parameter<?> parameter : declaration.parameters()) {
            String file = outcome.files().get(parameter.name());
            String value = file != null
                    ? shown(file)
                    : setup.columnName(parameter).orElse(setup.settings().text(parameter));
            if (setup.settings().applies(parameter)) {
                row(parameter.label(), List.of(value.isEmpty() ? "not set" : value), "--" + parameter.name());
            }
        }
        html.append("</table></div>\n");
    }

    private static String shown(String file) {
        return file.equals("-") ? "standard input" : file;
    }

    private void row(String name, List<String> values, String remark) {
        html.append("<tr>");
        cell("th", "side", name);
        values.forEach(value -> cell("td", styleOf(value), value));
        cell("td", "help", remark);
        html.append("</tr>\n");
    }

    private void heading(String text) {
        element("h" + level, level == 2 ? "" : "minor", text);
    }

    private void element(String tag, String style, String text) {
        if (!text.isEmpty()) {
            cell(tag, style, text);
            html.append('\n');
        }
    }

    private void cell(String tag, String style, String text) {
        html.append('<')
                .append(tag)
                .append(style.isEmpty() ? "" : " class=\"" + style + "\"")
                .append('>');
        html.append(escape(text)).append("</").append(tag).append('>');
    }

    private static String escape(String text) {
        return Status.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }
}
