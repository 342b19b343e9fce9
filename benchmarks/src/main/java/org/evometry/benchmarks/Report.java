package org.evometry.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Rows of the Markdown table. */
final class Report {
    static final String HEADER = """
        | Workload | Evometry | Compared with | Its time | Ratio | Target | Result |
        |---|---|---|---|---|---|---|\
        """;

    private Report() {}

    static String faster(String workload, double ours, String peer, double theirs, double target) {
        double ratio = theirs / ours;
        return row(workload, ours, peer, theirs, rounded(ratio) + "x faster", "≥ " + rounded(target), ratio >= target);
    }

    static String within(String workload, double ours, String baseline, double theirs, double limit) {
        double ratio = ours / theirs;
        return row(
                workload, ours, baseline, theirs, rounded(ratio) + "x its time", "≤ " + rounded(limit), ratio <= limit);
    }

    static String unmeasured(String workload, String reason) {
        return "| " + workload + " | | | | | | " + reason.replaceAll("[|\\s]+", " ") + " |";
    }

    private static String row(
            String workload, double ours, String other, double theirs, String ratio, String target, boolean met) {
        List<String> cells =
                List.of(workload, time(ours), other, time(theirs), ratio, target, met ? "met" : "**missed**");
        return "| " + String.join(" | ", cells) + " |";
    }

    private static String time(double seconds) {
        return seconds < 1 ? rounded(1000 * seconds) + " ms" : rounded(seconds) + " s";
    }

    private static String rounded(double value) {
        BigDecimal digits = BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros();
        return value < 1000 ? digits.toPlainString() : String.format(Locale.ROOT, "%,d", digits.longValue());
    }
}
