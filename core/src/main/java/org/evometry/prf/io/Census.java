package org.evometry.prf.io;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.evometry.prf.Loci;
import org.evometry.table.InputException;

/** What a reader found: the sites of each locus, in input order, and a count of those that it could not use. */
public final class Census {
    private final boolean fold;
    private final Map<String, Tally> loci = new LinkedHashMap<>();
    private final Map<Dropped, Double> dropped = new EnumMap<>(Dropped.class);
    private final Set<String> warnings = new LinkedHashSet<>();

    /** With {@code fold}, a site needs no ancestral allele, and either of its alleles may be counted as derived. */
    public Census(boolean fold) {
        this.fold = fold;
    }

    public boolean fold() {
        return fold;
    }

    public List<Tally> loci() {
        return new ArrayList<>(loci.values());
    }

    public double dropped(Dropped reason) {
        return dropped.getOrDefault(reason, 0.0);
    }

    public void drop(Dropped reason, double sites) {
        dropped.merge(reason, sites, Double::sum);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public boolean has(String name) {
        return loci.containsKey(name);
    }

    Tally locus(String name) {
        if (loci.size() >= Loci.MAX_LOCI && !has(name)) {
            throw new InputException("There are more than " + Loci.MAX_LOCI + " loci, which is the limit.");
        }
        return loci.computeIfAbsent(name, Tally::new);
    }

    /** Adds a site with two possible alleles to a locus, unless the sample has only one of them. */
    void count(Tally locus, int derived, int called) {
        if (derived > 0 && derived < called) {
            locus.add(derived, called, 1);
        } else {
            drop(Dropped.MONOMORPHIC, 1);
        }
    }

    void warn(String message) {
        warnings.add(message);
    }
}
