package org.evometry.knime.engine;

import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import javax.imageio.ImageIO;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import org.knime.core.node.util.ViewUtils;

/** Leaves pictures of dialogs and views in the scratch folder, for a person to look at. Needs a display. */
final class Screenshots {
    private Screenshots() {}

    static void ofDialog(JPanel dialog, String name) throws IOException {
        JFrame frame = new JFrame();
        JTabbedPane tabs = (JTabbedPane) Step.descendants(dialog)
                .filter(JTabbedPane.class::isInstance)
                .findFirst()
                .orElseThrow();
        ViewUtils.invokeAndWaitInEDT(() -> {
            frame.add(dialog);
            frame.pack();
        });
        for (int i = 0; i < tabs.indexOfTab("Flow Variables"); i++) {
            int tab = i;
            ViewUtils.invokeAndWaitInEDT(() -> tabs.setSelectedIndex(tab));
            save(dialog, name + "-" + tab);
        }
        ViewUtils.invokeAndWaitInEDT(frame::dispose);
    }

    static void save(Component component, String name) throws IOException {
        BufferedImage image =
                new BufferedImage(component.getWidth(), component.getHeight(), BufferedImage.TYPE_INT_RGB);
        ViewUtils.invokeAndWaitInEDT(() -> {
            component.validate();
            Graphics2D graphics = image.createGraphics();
            component.paint(graphics);
            graphics.dispose();
        });
        ImageIO.write(
                image,
                "png",
                Files.createDirectories(Flow.SCRATCH.resolve("screenshots"))
                        .resolve(name + ".png")
                        .toFile());
    }
}
