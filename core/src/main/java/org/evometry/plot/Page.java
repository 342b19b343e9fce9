package org.evometry.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Lays out a figure: the title, the grid of panels and the legend below them. */
final class Page {
    private static final int MARGIN = 12;
    private static final int LINE = 17;
    private static final int MOST_LEGEND_ENTRIES = 16;

    private final Figure figure;
    private final List<Panel> panels = new ArrayList<>();
    private final Map<String, Layer> legend = new LinkedHashMap<>();
    private final int columns;
    private final int rows;

    Page(Figure figure) {
        this.figure = figure;
        for (Panel panel : figure.panels()) {
            panels.add(coloured(panel));
        }
        int count = Math.max(1, panels.size());
        columns = count == 4 ? 2 : Math.min(3, count);
        rows = (count + columns - 1) / columns;
    }

    int width() {
        return 620 + 140 * columns;
    }

    int height() {
        return panels.isEmpty() ? 120 : rows == 1 ? 530 - 40 * columns : 110 + 260 * rows;
    }

    void draw(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, width(), height());
        double top = MARGIN + 16;
        text(g, figure.title(), Style.TITLE, Style.INK, MARGIN, top, width() - 2 * MARGIN);
        for (String line : subtitleLines(g.getFontRenderContext())) {
            top += LINE;
            text(g, line, Style.LABEL, Style.FAINT_INK, MARGIN, top, width() - 2 * MARGIN);
        }
        top += 8;
        double cellWidth = (width() - MARGIN) / (double) columns;
        double cellHeight = (height() - drawLegend(g) - top - 4) / rows;
        for (int i = 0; i < panels.size(); i++) {
            Panel panel = panels.get(i);
            int row = i / columns;
            double x = MARGIN / 2.0 + (i % columns) * cellWidth;
            double y = top + row * cellHeight;
            double heading = panel.title().isEmpty() ? 0 : LINE;
            text(g, panel.title(), Style.PANEL_TITLE, Style.INK, x + 30, y + LINE - 2, cellWidth - 36);
            PanelChart.draw(g, panel, new Rectangle2D.Double(x, y + heading, cellWidth, cellHeight - heading));
        }
    }

    /** Gives each layer its colour. A name keeps its colour across panels, so that one legend serves them all. */
    private Panel coloured(Panel panel) {
        List<Layer> layers = new ArrayList<>();
        int next = 0;
        for (Layer layer : panel.layers()) {
            Layer chosen = layer;
            if (layer.colour() == Layer.NEXT) {
                Layer namesake = legend.get(layer.name());
                while (namesake == null && !layer.name().isEmpty() && isInLegend(next)) {
                    next++;
                }
                chosen = layer.withColour(namesake == null ? next : namesake.colour());
                next = Math.max(next, chosen.colour() + 1);
            }
            if (!layer.name().isEmpty()) {
                legend.putIfAbsent(layer.name(), chosen);
            }
            layers.add(chosen);
        }
        return new Panel(panel.title(), panel.x(), panel.y(), layers);
    }

    private boolean isInLegend(int colour) {
        return legend.values().stream().anyMatch(layer -> layer.colour() == colour);
    }

    private List<String> subtitleLines(FontRenderContext context) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : figure.subtitle().split(" ", -1)) {
            String longer = line.isEmpty() ? word : line + " " + word;
            if (lines.size() < 2 && Style.LABEL.getStringBounds(longer, context).getWidth() > width() - 4 * MARGIN) {
                lines.add(line);
                line = word;
            } else {
                line = longer;
            }
        }
        if (!line.isEmpty()) {
            lines.add(line);
        }
        return lines;
    }

    /** Returns the height that the legend takes. */
    private double drawLegend(Graphics2D g) {
        if (legend.isEmpty()) {
            return 0;
        }
        FontMetrics metrics = g.getFontMetrics(Style.LABEL);
        LegendItemCollection items = new LegendItemCollection();
        legend.values().stream()
                .limit(MOST_LEGEND_ENTRIES)
                .forEach(layer -> items.add(Marks.legendItem(layer, Style.fit(layer.name(), metrics, 340))));
        if (legend.size() > MOST_LEGEND_ENTRIES) {
            items.add(new LegendItem("and " + (legend.size() - MOST_LEGEND_ENTRIES) + " more", Color.WHITE));
        }
        LegendTitle title = new LegendTitle(() -> items);
        title.setItemFont(Style.LABEL);
        title.setItemPaint(Style.INK);
        title.setItemLabelPadding(new RectangleInsets(2, 3, 2, 14));
        var size =
                title.arrange(g, new RectangleConstraint(new Range(0, width() - 2.0 * MARGIN), new Range(0, height())));
        title.draw(
                g,
                new Rectangle2D.Double(
                        (width() - size.width) / 2, height() - size.height - 6, size.width, size.height));
        return size.height + 6;
    }

    private static void text(Graphics2D g, String text, Font font, Color colour, double x, double y, double width) {
        if (!text.isEmpty()) {
            g.setFont(font);
            g.setColor(colour);
            g.drawString(Style.fit(text, g.getFontMetrics(), width), (float) x, (float) y);
        }
    }
}
