package org.evometry.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;

/** Draws one panel: JFreeChart lays out the axes and the grid, and {@link Marks} fills the frame. */
final class PanelChart {
    private PanelChart() {}

    static void draw(Graphics2D g, Panel panel, Rectangle2D area) {
        List<double[]> xs = new ArrayList<>();
        List<double[]> ys = new ArrayList<>();
        boolean hasBars = false;
        for (Layer layer : panel.layers()) {
            xs.add(layer.x());
            ys.add(layer.y());
            ys.add(layer.upper());
            if (layer.mark() == Layer.Mark.BARS) {
                hasBars = true;
                double half = Marks.barWidth(layer) / 2;
                xs.add(Arrays.stream(layer.x()).map(x -> x - half).toArray());
                xs.add(Arrays.stream(layer.x()).map(x -> x + half).toArray());
            }
        }
        Scale x = Scale.of(panel.x(), xs, false);
        Scale y = Scale.of(panel.y(), ys, hasBars);
        XYPlot plot = new XYPlot(
                null,
                new ScaleAxis(x, g, area.getWidth() - 90, true),
                new ScaleAxis(y, g, area.getHeight() - 60, false),
                new XYLineAndShapeRenderer());
        plot.setInsets(new RectangleInsets(6, 4, 4, 18));
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlinePaint(Style.FAINT_INK);
        plot.setOutlineStroke(Style.HAIRLINE);
        plot.setDomainGridlinesVisible(panel.x().ticks().isEmpty());
        plot.setDomainGridlinePaint(Style.GRID);
        plot.setDomainGridlineStroke(Style.HAIRLINE);
        plot.setRangeGridlinePaint(Style.GRID);
        plot.setRangeGridlineStroke(Style.HAIRLINE);
        plot.addAnnotation(new Marks(panel.layers(), x, y));
        plot.draw(g, area, null, null, null);
    }
}
