package org.evometry.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Stroke;
import java.util.List;

/** The colours, fonts and lines of every plot. */
final class Style {
    static final Color INK = new Color(0x222222);
    static final Color FAINT_INK = new Color(0x666666);
    static final Color GRID = new Color(0xE8E8E8);
    static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
    static final Font PANEL_TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 12);
    static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Font TICK = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Stroke HAIRLINE = new BasicStroke(0.8f);

    /** Okabe and Ito's colour-blind-safe palette, with its yellow darkened for a white ground. */
    private static final List<Color> PALETTE = List.of(
            new Color(0x0072B2),
            new Color(0xD55E00),
            new Color(0x009E73),
            new Color(0xCC79A7),
            new Color(0xE69F00),
            new Color(0x56B4E9),
            new Color(0x444444),
            new Color(0xB8AE20));

    private Style() {}

    static Color colour(int index) {
        return switch (index) {
            case Layer.GREY -> new Color(0x999999);
            case Layer.BLACK -> INK;
            default -> PALETTE.get(Math.floorMod(index, PALETTE.size()));
        };
    }

    static Color faded(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    static Stroke line(float width, boolean dashed) {
        float[] dashes = dashed ? new float[] {6, 4} : null;
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }

    /** The text on one line, without characters that XML forbids, cut to a width. */
    static String fit(String text, FontMetrics metrics, double width) {
        StringBuilder line = new StringBuilder();
        text.codePoints()
                .limit(300)
                .forEach(c -> line.appendCodePoint(Character.isISOControl(c) || !Character.isDefined(c) ? ' ' : c));
        if (metrics.stringWidth(line.toString()) <= width) {
            return line.toString();
        }
        while (line.length() > 1 && metrics.stringWidth(line + "…") > width) {
            line.setLength(line.offsetByCodePoints(line.length(), -1));
        }
        return line + "…";
    }
}
