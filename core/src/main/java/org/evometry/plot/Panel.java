package org.evometry.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * A pair of axes and what is drawn in them, later layers on top.
 *
 * @param title shown above the panel; may be empty
 */
public record Panel(String title, Axis x, Axis y, List<Layer> layers) {
    public Panel {
        layers = List.copyOf(layers);
    }

    public static Panel of(Axis x, Axis y, Layer... layers) {
        return new Panel("", x, y, List.of(layers));
    }

    public Panel with(Layer layer) {
        List<Layer> more = new ArrayList<>(layers);
        more.add(layer);
        return new Panel(title, x, y, more);
    }

    public Panel titled(String text) {
        return new Panel(text, x, y, layers);
    }
}
