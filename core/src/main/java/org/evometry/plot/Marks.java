package org.evometry.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jfree.chart.LegendItem;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/**
 * Draws the layers of a panel. Each layer becomes one shape, without the points that would be hidden, so that a plot
 * of millions of values is quick to draw and small as SVG.
 */
@SuppressWarnings("serial") // Never serialised.
final class Marks extends AbstractXYAnnotation {
    private static final float LINE_WIDTH = 1.8f;
    private static final int MANY_POINTS = 2000;

    private final List<Layer> layers;
    private final Scale xScale;
    private final Scale yScale;
    private Rectangle2D frame = new Rectangle2D.Double();

    Marks(List<Layer> layers, Scale xScale, Scale yScale) {
        this.layers = layers;
        this.xScale = xScale;
        this.yScale = yScale;
    }

    static double barWidth(Layer layer) {
        double[] x = Arrays.stream(layer.x()).filter(Double::isFinite).sorted().toArray();
        double closest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < x.length; i++) {
            closest = x[i] > x[i - 1] ? Math.min(closest, x[i] - x[i - 1]) : closest;
        }
        return 0.9 * (Double.isFinite(closest) ? closest : 1);
    }

    static LegendItem legendItem(Layer layer, String label) {
        Color colour = paint(layer);
        return switch (layer.mark()) {
            case POINTS -> new LegendItem(label, null, null, null, new Ellipse2D.Double(-3.5, -3.5, 7, 7), colour);
            case BARS, BAND -> new LegendItem(label, null, null, null, new Rectangle2D.Double(-5, -5, 10, 10), colour);
            default ->
                new LegendItem(
                        label,
                        null,
                        null,
                        null,
                        new Line2D.Double(-9, 0, 9, 0),
                        Style.line(LINE_WIDTH, layer.isDashed()),
                        colour);
        };
    }

    @Override
    public void draw(
            Graphics2D g,
            XYPlot plot,
            Rectangle2D dataArea,
            ValueAxis domainAxis,
            ValueAxis rangeAxis,
            int rendererIndex,
            PlotRenderingInfo info) {
        frame = dataArea;
        int points = layers.stream()
                .filter(layer -> layer.mark() == Layer.Mark.POINTS)
                .mapToInt(layer -> layer.x().length)
                .sum();
        for (Layer layer : layers) {
            g.setColor(paint(layer));
            g.setStroke(Style.line(LINE_WIDTH, layer.isDashed()));
            switch (layer.mark()) {
                case POINTS -> drawPoints(g, layer, points > MANY_POINTS ? 3 : points > 150 ? 4 : 6.5f);
                case LINE, STEPS -> g.draw(line(layer));
                case BARS -> g.fill(bars(layer));
                case BAND -> g.fill(band(layer));
                case INTERVALS -> drawIntervals(g, layer);
                case HORIZONTAL, VERTICAL -> drawRule(g, layer);
            }
        }
    }

    private static Color paint(Layer layer) {
        Color colour = Style.colour(layer.colour());
        return switch (layer.mark()) {
            case BAND -> Style.faded(colour, 55);
            case BARS -> Style.faded(colour, 150);
            default -> colour;
        };
    }

    /** A dot is a very short line with round ends, which is a tenth the size of a circle in SVG. */
    private void drawPoints(Graphics2D g, Layer layer, float size) {
        double cell = size / 2.5;
        int across = (int) (frame.getWidth() / cell) + 2;
        BitSet used = new BitSet();
        Path2D dots = new Path2D.Float();
        for (int i = 0; i < layer.x().length; i++) {
            if (xScale.shows(xScale.position(layer.x()[i])) && yScale.shows(yScale.position(layer.y()[i]))) {
                double x = x(layer.x()[i]);
                double y = y(layer.y()[i]);
                int down = (int) ((y - frame.getMinY()) / cell);
                int spot = down * across + (int) ((x - frame.getMinX()) / cell);
                if (!used.get(spot)) {
                    used.set(spot);
                    dots.moveTo(x, y);
                    dots.lineTo(x + 0.02, y);
                }
            }
        }
        Shape clip = g.getClip();
        g.setClip(new Rectangle2D.Double(
                frame.getX() - size, frame.getY() - size, frame.getWidth() + 2 * size, frame.getHeight() + 2 * size));
        g.setStroke(new BasicStroke(size, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.draw(dots);
        g.setClip(clip);
    }

    private Shape line(Layer layer) {
        Path2D path = new Path2D.Float();
        double lastX = Double.NaN;
        double lastY = Double.NaN;
        for (int i = 0; i < layer.x().length; i++) {
            double x = x(layer.x()[i]);
            double y = y(layer.y()[i]);
            if (Double.isNaN(x + y)) {
                lastX = Double.NaN;
                continue;
            }
            if (Double.isNaN(lastX)) {
                path.moveTo(x, y);
            } else if (Math.abs(x - lastX) + Math.abs(y - lastY) < 0.3) {
                continue;
            } else {
                if (layer.mark() == Layer.Mark.STEPS) {
                    path.lineTo(x, lastY);
                }
                path.lineTo(x, y);
            }
            lastX = x;
            lastY = y;
        }
        return path;
    }

    private Shape bars(Layer layer) {
        Path2D path = new Path2D.Float();
        double half = barWidth(layer) / 2;
        for (int i = 0; i < layer.x().length; i++) {
            double left = x(layer.x()[i] - half);
            double top = y(layer.y()[i]);
            if (!Double.isNaN(left + top) && layer.y()[i] != 0) {
                double width = Math.max(0.5, x(layer.x()[i] + half) - left);
                path.append(new Rectangle2D.Double(left, Math.min(top, y(0)), width, Math.abs(y(0) - top)), false);
            }
        }
        return path;
    }

    private Shape band(Layer layer) {
        Path2D path = new Path2D.Float();
        int count = layer.x().length;
        for (int step = 0; step < 2 * count; step++) {
            int i = step < count ? step : 2 * count - 1 - step;
            double x = x(layer.x()[i]);
            double y = y(step < count ? layer.y()[i] : layer.upper()[i]);
            if (!Double.isNaN(x + y(layer.y()[i]) + y(layer.upper()[i]))) {
                if (path.getCurrentPoint() == null) {
                    path.moveTo(x, y);
                } else {
                    path.lineTo(x, y);
                }
            }
        }
        return path;
    }

    private void drawIntervals(Graphics2D g, Layer layer) {
        double room = frame.getWidth() / Math.max(1, layer.x().length);
        double cap = room > 8 ? Math.min(4, room / 4) : 0;
        if (cap == 0) {
            g.setColor(Style.faded(g.getColor(), 90));
        }
        g.setStroke(Style.line(cap > 0 ? 1.4f : 0.7f, layer.isDashed()));
        g.draw(room < Crowd.CELL ? crowded(layer) : intervals(layer, cap));
    }

    private Shape crowded(Layer layer) {
        Crowd crowd = new Crowd(frame);
        for (int i = 0; i < layer.x().length; i++) {
            crowd.add(x(layer.x()[i]), y(layer.y()[i]), y(layer.upper()[i]));
        }
        return crowd.lines();
    }

    private Shape intervals(Layer layer, double cap) {
        Path2D path = new Path2D.Float();
        for (int i = 0; i < layer.x().length; i++) {
            double x = x(layer.x()[i]);
            double[] ends = {y(layer.y()[i]), y(layer.upper()[i])};
            if (!Double.isNaN(x + ends[0] + ends[1])) {
                path.append(new Line2D.Double(x, ends[0], x, ends[1]), false);
                for (int end = 0; cap > 0 && end < 2; end++) {
                    if (end == 0 ? ends[0] > frame.getMaxY() + 0.5 : ends[1] < frame.getMinY() - 0.5) {
                        double tip = end == 0 ? frame.getMaxY() : frame.getMinY();
                        double base = tip + (end == 0 ? -2 : 2) * cap;
                        path.append(new Line2D.Double(x - cap, base, x, tip), false);
                        path.append(new Line2D.Double(x + cap, base, x, tip), false);
                    } else {
                        path.append(new Line2D.Double(x - cap, ends[end], x + cap, ends[end]), false);
                    }
                }
            }
        }
        return path;
    }

    private void drawRule(Graphics2D g, Layer layer) {
        g.setStroke(Style.line(1.3f, layer.isDashed()));
        double x = x(layer.x()[0]);
        double y = y(layer.y()[0]);
        if (!Double.isNaN(y)) {
            g.draw(new Line2D.Double(frame.getMinX(), y, frame.getMaxX(), y));
        } else if (!Double.isNaN(x)) {
            g.draw(new Line2D.Double(x, frame.getMinY(), x, frame.getMaxY()));
        }
    }

    private double x(double value) {
        return frame.getMinX()
                + frame.getWidth() * (xScale.position(value) - xScale.low()) / (xScale.high() - xScale.low());
    }

    private double y(double value) {
        return frame.getMaxY()
                - frame.getHeight() * (yScale.position(value) - yScale.low()) / (yScale.high() - yScale.low());
    }
}
