package org.evometry.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.text.TextUtils;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Encodes a drawn figure as PNG or SVG. */
final class Images {
    private static final double PIXELS_PER_POINT = 1.5;

    static {
        // Keeps turned labels as text in SVG, where users can edit them, rather than as outlines.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    private Images() {}

    static byte[] png(Figure figure) {
        Page page = new Page(figure);
        BufferedImage image = new BufferedImage(
                (int) (page.width() * PIXELS_PER_POINT),
                (int) (page.height() * PIXELS_PER_POINT),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
            page.draw(graphics);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ChartUtils.writeBufferedImageAsPNG(bytes, image);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            graphics.dispose();
        }
    }

    static String svg(Figure figure) {
        Page page = new Page(figure);
        try {
            Document document = DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(2);
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new Dimension(page.width(), page.height()));
            page.draw(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + page.width() + " " + page.height());
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            // The document type would make strict readers fetch a DTD from the network.
            String svg = text.toString();
            return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg.substring(svg.indexOf("<svg"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
