package org.evometry.analysis;

/** The method that an analysis belongs to, which is also its folder in KNIME's node repository. */
public enum Family {
    GPD("gpd", "Fitness Effects", "Is the tail of beneficial fitness effects exponential?"),
    GUMBEL("gumbel", "Alignment Scores", "Gumbel fits of scores, and E-values from them."),
    FLUCTUATION("fluctuation", "Mutation Rates", "Mutation rates from Luria–Delbrück fluctuation assays."),
    SCAN("scan", "Selection Scans", "Genome scans of replicated selection lines."),
    PRF("prf", "Frequency Spectra", "Selection across loci, by the hierarchical Poisson random field.");

    private final String id;
    private final String title;
    private final String summary;

    Family(String id, String title, String summary) {
        this.id = id;
        this.title = title;
        this.summary = summary;
    }

    /** The name of the family's package and of its pages in the manual. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    public String summary() {
        return summary;
    }
}
