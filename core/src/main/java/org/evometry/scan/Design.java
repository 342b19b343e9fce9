package org.evometry.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Samples nested in lines, and lines in treatments. Everything is numbered in alphabetical order, the reference
 * treatment first, so that no result depends on the order in which samples were listed.
 */
public final class Design {
    public static final int MAX_SAMPLES = 100_000;
    public static final int MAX_LINES = 10_000;
    public static final int MAX_TREATMENTS = 100;

    private static final Comparator<String> ALPHABETICAL =
            String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

    /** An individual or a pool. Lines of one name in different treatments are different lines. */
    public record Sample(String name, String treatment, String line) {}

    private final List<Sample> samples;
    private final List<String> lines = new ArrayList<>();
    private final List<String> treatments = new ArrayList<>();

    /** The samples of line j are those from {@code lineStart[j]} up to {@code lineStart[j + 1]}. */
    final int[] lineStart;

    final int[] treatmentOfLine;

    private Design(List<Sample> sorted) {
        samples = sorted;
        List<Integer> starts = new ArrayList<>();
        List<Integer> owners = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            Sample sample = sorted.get(i);
            boolean newTreatment =
                    i == 0 || !sample.treatment().equals(sorted.get(i - 1).treatment());
            if (newTreatment) {
                treatments.add(sample.treatment());
            }
            if (newTreatment || !sample.line().equals(sorted.get(i - 1).line())) {
                lines.add(sample.line());
                starts.add(i);
                owners.add(treatments.size() - 1);
            }
        }
        starts.add(sorted.size());
        lineStart = starts.stream().mapToInt(Integer::intValue).toArray();
        treatmentOfLine = owners.stream().mapToInt(Integer::intValue).toArray();
        requireAtMost(lines.size(), MAX_LINES, "lines");
        requireAtMost(treatments.size(), MAX_TREATMENTS, "treatments");
    }

    /**
     * A design whose reference is the alphabetically first treatment.
     *
     * @throws IllegalArgumentException if there is no sample, a name repeats or a limit is passed
     */
    public static Design of(List<Sample> samples) {
        if (samples.isEmpty()) {
            throw new IllegalArgumentException("there are no samples");
        }
        requireAtMost(samples.size(), MAX_SAMPLES, "samples");
        Set<String> names = new HashSet<>();
        for (Sample sample : samples) {
            if (!names.add(sample.name())) {
                throw new IllegalArgumentException("sample '" + sample.name() + "' is listed twice");
            }
        }
        return sorted(samples, ALPHABETICAL);
    }

    /** The same design with this treatment first; effects are differences from it. */
    public Design withReference(String treatment) {
        if (!treatments.contains(treatment)) {
            throw new IllegalArgumentException(
                    "there is no treatment '" + treatment + "'; the treatments are " + String.join(", ", treatments));
        }
        return sorted(
                samples,
                Comparator.comparing((String name) -> !name.equals(treatment)).thenComparing(ALPHABETICAL));
    }

    public List<Sample> samples() {
        return samples;
    }

    public List<String> lines() {
        return List.copyOf(lines);
    }

    public List<String> treatments() {
        return List.copyOf(treatments);
    }

    public int lineCount() {
        return lines.size();
    }

    public int treatmentCount() {
        return treatments.size();
    }

    public int treatmentOf(int line) {
        return treatmentOfLine[line];
    }

    public int samplesIn(int line) {
        return lineStart[line + 1] - lineStart[line];
    }

    /** The number of lines in each treatment. */
    public int[] treatmentSizes() {
        int[] sizes = new int[treatments.size()];
        for (int treatment : treatmentOfLine) {
            sizes[treatment]++;
        }
        return sizes;
    }

    private static Design sorted(List<Sample> samples, Comparator<String> treatmentOrder) {
        return new Design(samples.stream()
                .sorted(Comparator.comparing(Sample::treatment, treatmentOrder)
                        .thenComparing(Sample::line, ALPHABETICAL)
                        .thenComparing(Sample::name, ALPHABETICAL))
                .toList());
    }

    private static void requireAtMost(int count, int limit, String what) {
        if (count > limit) {
            throw new IllegalArgumentException("there are " + count + " " + what + ", and the limit is " + limit);
        }
    }
}
