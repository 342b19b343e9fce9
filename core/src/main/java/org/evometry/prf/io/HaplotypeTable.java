package org.evometry.prf.io;

import java.util.LinkedHashMap;
import java.util.Map;
import org.evometry.table.Cursor;

/** Counts a table of 0 (ancestral) and 1 (derived), whose rows are either chromosomes or sites. */
public final class HaplotypeTable {
    private static final int MISSING = -1;

    private final Census census;
    private final int[] columns;
    private final Map<String, Totals> byLocus = new LinkedHashMap<>();

    /** The sums down each column, when rows are chromosomes. */
    private static final class Totals {
        private final int[] derived;
        private final int[] called;
        private int rows;

        Totals(int columns) {
            derived = new int[columns];
            called = new int[columns];
        }
    }

    /** Takes the indices of the columns that hold alleles. */
    public HaplotypeTable(Census census, int[] columns) {
        this.census = census;
        this.columns = columns.clone();
    }

    public void addSite(String locus, Cursor row) {
        int derived = 0;
        int called = 0;
        for (int column : columns) {
            int allele = allele(row, column);
            derived += allele == 1 ? 1 : 0;
            called += allele == MISSING ? 0 : 1;
        }
        Tally tally = census.locus(locus);
        tally.raiseSampleSize(columns.length);
        census.count(tally, derived, called);
    }

    public void addChromosome(String locus, Cursor row) {
        Totals totals = byLocus.computeIfAbsent(locus, key -> new Totals(columns.length));
        census.locus(locus).raiseSampleSize(++totals.rows);
        for (int i = 0; i < columns.length; i++) {
            int allele = allele(row, columns[i]);
            totals.derived[i] += allele == 1 ? 1 : 0;
            totals.called[i] += allele == MISSING ? 0 : 1;
        }
    }

    /** Counts the sites of the chromosomes that were added. */
    public void finish() {
        byLocus.forEach((name, totals) -> {
            for (int i = 0; i < columns.length; i++) {
                if (totals.called[i] > 0) {
                    census.count(census.locus(name), totals.derived[i], totals.called[i]);
                }
            }
        });
        for (Tally locus : census.loci()) {
            if (locus.sampleSize() < 2) {
                locus.fail("there are fewer than two chromosomes");
            }
        }
    }

    private static int allele(Cursor row, int column) {
        String text = row.text(column);
        if (text == null || text.equals("?") || text.equals(".") || text.equalsIgnoreCase("N")) {
            return MISSING;
        }
        double value = row.number(column);
        if (Double.isNaN(value)) {
            return MISSING;
        }
        if (value != 0 && value != 1) {
            throw row.error(
                    column,
                    "an allele must be 0 (ancestral), 1 (derived) or missing. Give each chromosome by itself rather"
                            + " than genotypes, and choose a column of labels or positions with --name");
        }
        return (int) value;
    }
}
