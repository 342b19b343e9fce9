package org.evometry.knime;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.ImageIcon;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;
import org.knime.core.node.NodeView;

/** Shows a node's plots, one on each tab. */
final class PlotsView extends NodeView<AnalysisNodeModel> {
    private final JTabbedPane tabs = new JTabbedPane();

    PlotsView(AnalysisNodeModel model) {
        super(model);
        tabs.setPreferredSize(new Dimension(900, 680));
        setComponent(tabs);
    }

    @Override
    protected void modelChanged() {
        tabs.removeAll();
        getNodeModel().images().forEach((plot, png) -> tabs.addTab(plot.title(), null, new Picture(png), plot.help()));
    }

    @Override
    protected void onOpen() {
        // KNIME calls modelChanged next.
    }

    @Override
    protected void onClose() {
        tabs.removeAll();
    }

    /** An image that is centred, and shrunk to fit. */
    private static final class Picture extends JComponent {
        private static final long serialVersionUID = 1L;

        private final ImageIcon image;

        Picture(byte[] png) {
            image = new ImageIcon(png);
        }

        @Override
        protected void paintComponent(Graphics graphics) {
            graphics.setColor(Color.WHITE);
            graphics.fillRect(0, 0, getWidth(), getHeight());
            double scale = Math.min(
                    1,
                    Math.min((double) getWidth() / image.getIconWidth(), (double) getHeight() / image.getIconHeight()));
            int width = (int) (image.getIconWidth() * scale);
            int height = (int) (image.getIconHeight() * scale);
            ((Graphics2D) graphics)
                    .setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
            graphics.drawImage(
                    image.getImage(), (getWidth() - width) / 2, (getHeight() - height) / 2, width, height, this);
        }
    }
}
