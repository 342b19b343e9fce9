package org.evometry.numerics.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import org.evometry.numerics.Work;

/** A growing list of primitive doubles. It grows in chunks, so it never holds more than one spare chunk. */
public final class Doubles {
    private static final int CHUNK_BITS = 15;
    private static final int CHUNK = 1 << CHUNK_BITS;

    private double[][] chunks = {new double[8]};
    private int size;

    public void add(double value) {
        int chunk = size >>> CHUNK_BITS;
        int offset = size & (CHUNK - 1);
        if (chunk == chunks.length) {
            chunks = Arrays.copyOf(chunks, chunk + 1);
            chunks[chunk] = new double[CHUNK];
        } else if (offset == chunks[chunk].length) {
            chunks[chunk] = Arrays.copyOf(chunks[chunk], 2 * offset);
        }
        chunks[chunk][offset] = value;
        size++;
    }

    public double get(int index) {
        return chunks[index >>> CHUNK_BITS][index & (CHUNK - 1)];
    }

    public int size() {
        return size;
    }

    /** Passes on the values in order, some thousands at a time. The arrays must not be changed. */
    public void forEachChunk(Work work, Consumer<double[]> action) {
        for (int from = 0; from < size; from += CHUNK) {
            work.checkCancelled();
            double[] chunk = chunks[from >>> CHUNK_BITS];
            action.accept(size - from >= chunk.length ? chunk : Arrays.copyOf(chunk, size - from));
        }
    }

    public double[] toArray() {
        return toArray(Work.serial());
    }

    /** For a list that may hold many millions. */
    public double[] toArray(Work work) {
        double[] values = new double[size];
        for (int from = 0; from < size; from += CHUNK) {
            work.checkCancelled();
            System.arraycopy(chunks[from >>> CHUNK_BITS], 0, values, from, Math.min(CHUNK, size - from));
        }
        return values;
    }
}
