package org.evometry.plot;

import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** Chooses and words the ticks of a scale, the same in every locale, so that their labels never overlap. */
@SuppressWarnings("serial") // Never serialised.
final class ScaleAxis extends NumberAxis {
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private static final int WIDEST_LABEL = 110;

    private final Scale scale;
    private final List<Axis.Tick> ticks;

    /** The length is an estimate, made before the layout, of the space along the axis. */
    ScaleAxis(Scale scale, Graphics2D g, double length, boolean horizontal) {
        super(Style.fit(scale.axis().title(), g.getFontMetrics(Style.LABEL), length + 40));
        this.scale = scale;
        setRange(scale.low(), scale.high());
        setLabelFont(Style.LABEL);
        setLabelPaint(Style.INK);
        setTickLabelFont(Style.TICK);
        setTickLabelPaint(Style.INK);
        setAxisLineVisible(false);
        FontMetrics metrics = g.getFontMetrics(Style.TICK);
        double lineHeight = metrics.getHeight();
        if (scale.axis().ticks().isEmpty()) {
            int wanted = (int) Math.max(3, length / (horizontal ? 62 : 45));
            List<Axis.Tick> numbers = scale.axis().logarithmic() ? decades(wanted) : evenSteps(wanted);
            ticks = spaced(numbers, length, horizontal ? widest(numbers, metrics) + 8 : lineHeight);
        } else {
            List<Axis.Tick> named = scale.axis().ticks().stream()
                    .map(t -> new Axis.Tick(scale.position(t.position()), t.label()))
                    .filter(t -> scale.shows(t.position()))
                    .toList();
            List<Axis.Tick> most = spaced(named, length, lineHeight).stream()
                    .map(t -> new Axis.Tick(t.position(), Style.fit(t.label(), metrics, WIDEST_LABEL)))
                    .toList();
            setVerticalTickLabels(horizontal
                    && spaced(most, length, widest(most, metrics) + 4).size() < most.size());
            ticks = most;
        }
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean turned = isVerticalTickLabels();
        TextAnchor anchor =
                edge.equals(RectangleEdge.BOTTOM) && !turned ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        return ticks.stream()
                .map(t -> new NumberTick(t.position(), t.label(), anchor, anchor, turned ? -Math.PI / 2 : 0))
                .toList();
    }

    private List<Axis.Tick> spaced(List<Axis.Tick> all, double length, double gap) {
        List<Axis.Tick> kept = new ArrayList<>();
        double least = gap / length * (scale.high() - scale.low());
        for (Axis.Tick tick : all) {
            if (kept.isEmpty()
                    || Math.abs(tick.position() - kept.get(kept.size() - 1).position()) >= least) {
                kept.add(tick);
            }
        }
        return kept;
    }

    private List<Axis.Tick> evenSteps(int wanted) {
        return steps(scale.low(), scale.high(), wanted).stream()
                .map(value -> new Axis.Tick(value.doubleValue(), label(value)))
                .toList();
    }

    private List<Axis.Tick> decades(int wanted) {
        double span = scale.high() - scale.low();
        List<BigDecimal> values = new ArrayList<>();
        if (span < 0.8) {
            values = steps(Math.pow(10, scale.low()), Math.pow(10, scale.high()), wanted);
        } else {
            int stride = (int) Math.ceil(span / (wanted + 1));
            int[] leads = 3 * span <= wanted + 1 || span < 1.5 ? new int[] {1, 2, 5} : new int[] {1};
            leads = leads.length == 1 && span < 2.2 ? new int[] {1, 3} : leads;
            for (int power = Math.floorDiv((int) Math.floor(scale.low()), stride) * stride;
                    power <= scale.high();
                    power += stride) {
                for (int lead : leads) {
                    values.add(BigDecimal.valueOf(lead).scaleByPowerOfTen(power));
                }
            }
        }
        boolean plain = scale.low() > -4.5 && scale.high() < 5.5;
        return values.stream()
                .map(v -> new Axis.Tick(Math.log10(v.doubleValue()), plain ? label(v) : scientific(v)))
                .filter(tick -> scale.shows(tick.position()))
                .toList();
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    private static List<BigDecimal> steps(double low, double high, int wanted) {
        double rough = (high - low) / wanted;
        int power = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, power);
        BigDecimal step = BigDecimal.valueOf(lead < 1.4 ? 1 : lead < 3 ? 2 : lead < 7 ? 5 : 10)
                .scaleByPowerOfTen(power);
        List<BigDecimal> values = new ArrayList<>();
        long last = (long) Math.floor(high / step.doubleValue() + 1e-9);
        for (long i = (long) Math.ceil(low / step.doubleValue() - 1e-9); i <= last; i++) {
            values.add(step.multiply(BigDecimal.valueOf(i)));
        }
        return values;
    }

    private static String label(BigDecimal value) {
        double size = Math.abs(value.doubleValue());
        if (size != 0 && (size < 1e-4 || size >= 1e6)) {
            return scientific(value);
        }
        return value.stripTrailingZeros().toPlainString().replace('-', '−');
    }

    private static String scientific(BigDecimal value) {
        BigDecimal exact = value.round(MathContext.DECIMAL64).stripTrailingZeros();
        int power = exact.precision() - exact.scale() - 1;
        String lead = exact.scaleByPowerOfTen(-power).toPlainString().replace('-', '−');
        StringBuilder text = new StringBuilder(lead.equals("1") ? "10" : lead + "×10");
        Integer.toString(power).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }

    private static double widest(List<Axis.Tick> ticks, FontMetrics metrics) {
        return ticks.stream()
                .mapToInt(t -> metrics.stringWidth(t.label()))
                .max()
                .orElse(0);
    }
}
