package org.evometry.plot;

import java.util.List;
import java.util.function.Function;

/**
 * A titled grid of panels with one legend. Layers of the same name share an entry.
 *
 * @param subtitle a line under the title; may be empty
 */
public record Figure(String title, String subtitle, List<Panel> panels) {
    /** The most panels that stay legible. */
    public static final int MOST_PANELS = 12;

    public Figure {
        panels = List.copyOf(panels);
        if (panels.size() > MOST_PANELS) {
            throw new IllegalArgumentException("A figure holds at most " + MOST_PANELS + " panels");
        }
    }

    public static Figure of(String title, Panel... panels) {
        return new Figure(title, "", List.of(panels));
    }

    /** A panel for each item; of too many, the first are shown and the subtitle says so. */
    public static <T> Figure perItem(String title, List<T> items, Function<T, Panel> panel) {
        String subtitle = items.size() > MOST_PANELS ? "The first " + MOST_PANELS + " of " + items.size() : "";
        return new Figure(
                title, subtitle, items.stream().limit(MOST_PANELS).map(panel).toList());
    }

    /** A figure that only says why there is nothing to show. */
    public static Figure empty(String title, String reason) {
        return new Figure(title, reason, List.of());
    }

    /** Adds to the subtitle. */
    public Figure withSubtitle(String text) {
        return new Figure(title, subtitle + (subtitle.isEmpty() || text.isEmpty() ? "" : ". ") + text, panels);
    }

    /**
     * Draws the figure.
     *
     * @throws PlotException if it cannot be drawn, as on a server with no fonts
     */
    public byte[] png() {
        return PlotException.guard(() -> Images.png(this));
    }

    /**
     * Draws the figure as a standalone SVG document.
     *
     * @throws PlotException if it cannot be drawn, as on a server with no fonts
     */
    public String svg() {
        return PlotException.guard(() -> Images.svg(this));
    }
}
