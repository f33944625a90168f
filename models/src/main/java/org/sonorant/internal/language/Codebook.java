package org.sonorant.internal.language;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/** Up to 256 values that stand for many. It is exact where there are no more distinct values than that. */
final class Codebook {
    static final int BITS = 8;
    static final int SIZE = 1 << BITS;

    private final float[] entries;

    private Codebook(float[] entries) {
        this.entries = entries;
    }

    /**
     * Splits the cell with the largest squared error at its mean, until the codes run out. Cells of equal population
     * would blur the few very likely n-grams, which are the ones that speech uses most.
     */
    static Codebook fit(float[] values) {
        if (values.length == 0) {
            return new Codebook(new float[1]);
        }
        float[] sorted = values.clone();
        Arrays.sort(sorted);
        PriorityQueue<Cell> cells = new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.error));
        cells.add(Cell.of(sorted, 0, sorted.length));
        while (cells.size() < SIZE && cells.element().error > 0) {
            Cell worst = cells.remove();
            int middle = worst.from + 1;
            while (middle < worst.to - 1 && sorted[middle] <= worst.mean) {
                middle++;
            }
            cells.add(Cell.of(sorted, worst.from, middle));
            cells.add(Cell.of(sorted, middle, worst.to));
        }
        float[] entries = new float[cells.size()];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = (float) cells.remove().mean;
        }
        Arrays.sort(entries);
        return new Codebook(entries);
    }

    /** Returns the code of the nearest entry. */
    int encode(float value) {
        int found = Arrays.binarySearch(entries, value);
        if (found >= 0) {
            return found;
        }
        int above = Math.min(-found - 1, entries.length - 1);
        return above > 0 && value - entries[above - 1] < entries[above] - value ? above - 1 : above;
    }

    void copyTo(float[] table, int offset) {
        System.arraycopy(entries, 0, table, offset, entries.length);
    }

    private record Cell(int from, int to, double mean, double error) {
        static Cell of(float[] sorted, int from, int to) {
            // Measuring from the first value makes the error of equal values exactly zero.
            double origin = sorted[from];
            double sum = 0;
            double squares = 0;
            for (int i = from; i < to; i++) {
                double offset = sorted[i] - origin;
                sum += offset;
                squares += offset * offset;
            }
            double shift = sum / (to - from);
            return new Cell(from, to, origin + shift, squares - sum * shift);
        }
    }
}
