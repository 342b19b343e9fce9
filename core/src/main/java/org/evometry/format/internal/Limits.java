package org.evometry.format.internal;

/** The largest input that is read. Each is far above real use, and is listed in docs/input.md. */
public final class Limits {
    /** Bytes in a line, or in a row with quoted line breaks. */
    public static final int LINE_BYTES = 64 << 20;

    /** Columns in a table, and samples in a VCF. */
    public static final int COLUMNS = 1_000_000;

    /** Unpacked bytes of a gzip file. */
    public static final long UNPACKED_BYTES = 4L << 40;

    /** Beyond this many unpacked bytes, {@link #PACKING_RATIO} applies. */
    public static final long FREELY_UNPACKED_BYTES = 256L << 20;

    /** Unpacked over packed size. Only a file that repeats a few bytes without end comes near it. */
    public static final int PACKING_RATIO = 600;

    private Limits() {}
}
