package org.evometry.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class FigureTest {
    private static final int FIRST_COLOUR = 0xFF0072B2;

    @Test
    void pointIsDrawnWhereItLies() throws Exception {
        Figure figure = Figure.of(
                "One point",
                Panel.of(
                        Axis.linear("x").withLimits(0, 1),
                        Axis.log("y").withLimits(1, 1000),
                        Layer.points("", new double[] {0.9}, new double[] {300})));
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
        int[] pixels = IntStream.range(0, image.getWidth() * image.getHeight())
                .filter(i -> image.getRGB(i % image.getWidth(), i / image.getWidth()) == FIRST_COLOUR)
                .toArray();
        assertThat(pixels).isNotEmpty();
        assertThat(pixels[0] % image.getWidth() / (double) image.getWidth()).isBetween(0.8, 0.95);
        assertThat(pixels[0] / image.getWidth() / (double) image.getHeight()).isBetween(0.15, 0.3);
    }

    @Test
    void labelsStayTextInSvg() throws Exception {
        String label = "<script>&\"";
        Figure figure = Figure.of(
                "Bell\u0007",
                Panel.of(
                        Axis.categories("x", List.of(label)),
                        Axis.linear("y"),
                        Layer.bars(label, new double[] {0}, new double[] {1})));
        assertThat(texts(figure)).contains(label, "Bell ");
        assertThat(figure.svg()).doesNotContain("<script", "DOCTYPE");
    }

    @Test
    void ticksAreTheSameInEveryLocale() throws Exception {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Figure figure = Figure.of(
                    "Ticks",
                    Panel.of(Axis.linear("x").withLimits(-1, 1), Axis.log("y").withLimits(1e-12, 1e-6)));
            assertThat(texts(figure)).contains("−0.2", "0.4", "10⁻⁹");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void manyPointsAndCategoriesStaySmall() throws Exception {
        Random random = new Random(1);
        double[] x = random.doubles(1_000_000, 0, 999).toArray();
        double[] y = random.doubles(1_000_000).map(u -> -Math.log10(u)).toArray();
        List<String> names =
                IntStream.range(0, 1000).mapToObj(i -> "group " + i).toList();
        Figure figure =
                Figure.of("Many", Panel.of(Axis.categories("x", names), Axis.linear("y"), Layer.points("", x, y)));
        assertThat(figure.svg().length()).isLessThan(4_000_000);
        assertThat(texts(figure).stream().filter(t -> t.startsWith("group "))).hasSizeBetween(20, 60);
    }

    @Test
    void aFiniteLimitBeyondTheAxisLooksLikeAnInfiniteOne() {
        double infinity = Double.POSITIVE_INFINITY;
        assertThat(interval(-3, 2).png())
                .isEqualTo(interval(-infinity, infinity).png());
        assertThat(interval(0, 1).png()).isNotEqualTo(interval(0, infinity).png());
    }

    @Test
    void crowdedIntervalsStaySmallAndKeepTheirGaps() throws Exception {
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] lower = Arrays.stream(x).map(i -> i % 2 == 0 ? 0 : 0.7).toArray();
        double[] upper = Arrays.stream(lower).map(y -> y + 0.3).toArray();
        Figure figure =
                Figure.of("Crowd", Panel.of(Axis.linear("x"), Axis.linear("y"), Layer.intervals("", x, lower, upper)));
        assertThat(figure.svg().length()).isLessThan(500_000);
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
        IntPredicate bluish = percent -> {
            int pixel = image.getRGB(image.getWidth() / 2, image.getHeight() * percent / 100);
            return (pixel & 0xFF) > (pixel >> 16 & 0xFF) + 30;
        };
        assertThat(IntStream.of(20, 48, 75).filter(bluish)).containsExactly(20, 75);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 1e-320, 1e308, 1e15, Double.NaN, Double.POSITIVE_INFINITY})
    void degenerateValuesStillGiveAFigure(double value) throws Exception {
        double[] v = {value, value};
        Layer[] layers = {
            Layer.points("a", v, v),
            Layer.steps("b", v, v),
            Layer.bars("c", v, v),
            Layer.band("d", v, v, v),
            Layer.intervals("e", v, v, v),
            Layer.horizontal("f", value),
            Layer.histogram("g", v, 5)
        };
        Figure figure = Figure.of(
                "Degenerate",
                Panel.of(Axis.linear("x"), Axis.linear("y"), layers),
                Panel.of(Axis.log("x"), Axis.log("y"), layers));
        assertThat(texts(figure)).contains("Degenerate", "x", "y");
        assertThat(figure.svg()).doesNotContain("NaN");
    }

    private static Figure interval(double lower, double upper) {
        return Figure.of(
                "Interval",
                Panel.of(
                        Axis.linear("x"),
                        Axis.linear("y").withLimits(0, 1),
                        Layer.intervals("", new double[] {0}, new double[] {lower}, new double[] {upper})));
    }

    private static List<String> texts(Figure figure) throws Exception {
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.svg().getBytes(StandardCharsets.UTF_8)));
        NodeList texts = svg.getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }
}
