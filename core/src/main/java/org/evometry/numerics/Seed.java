package org.evometry.numerics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;

/**
 * The root of a tree of independent random streams. Work item {@code i} draws from {@code child(i)}, so a result never
 * depends on which thread ran which item.
 */
public final class Seed {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final long state;

    private Seed(long state) {
        this.state = state;
    }

    public static Seed of(long seed) {
        return new Seed(mix(seed + GOLDEN_GAMMA));
    }

    /** The stream for a numbered work item. */
    public Seed child(long index) {
        return new Seed(mix(state + mix((index + 1) * GOLDEN_GAMMA)));
    }

    /** The stream for a named purpose or label. */
    public Seed child(String name) {
        Seed seed = child(-2L - name.length());
        for (int i = 0; i < name.length(); i++) {
            seed = seed.child(name.charAt(i));
        }
        return seed;
    }

    /** A new generator at the start of this stream. It is not safe to share between threads. */
    public UniformRandomProvider generator() {
        return new XoRoShiRo128PlusPlus(mix(state + GOLDEN_GAMMA), mix(state + GOLDEN_GAMMA + GOLDEN_GAMMA));
    }

    /** The SplitMix64 finaliser, a bijection that spreads every input bit over the output. */
    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
