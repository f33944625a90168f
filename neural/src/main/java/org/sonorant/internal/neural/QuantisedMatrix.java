package org.sonorant.internal.neural;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A matrix of 8-bit multiples of one step for each row. A live stream fetches all of a network's weights from memory
 * anew each time, so their size is its cost.
 *
 * <p>Columns come in tiles, and a tile's part of a row is one cache line of ints. An int holds four columns. Each is
 * read by shifting its byte to the top, and the bytes below it stay in as a fraction, which the rounding allows for.
 */
public final class QuantisedMatrix {
    static final int INTS_PER_LINE = 16;
    static final int TILE = Integer.BYTES * INTS_PER_LINE;

    private static final float UNIT = 1 << (Integer.SIZE - Byte.SIZE);

    private final int columns;
    private final float[] steps;
    private final int[] lines;
    private float @Nullable [][] unpacked;

    /** Takes a row for each input. */
    public QuantisedMatrix(float[][] rows) {
        columns = rows[0].length;
        steps = new float[rows.length];
        lines = new int[paddedColumns() / Integer.BYTES * rows.length];
        for (int row = 0; row < rows.length; row++) {
            packRow(row, Arrays.copyOf(rows[row], paddedColumns()));
        }
    }

    /** Takes back what {@link #steps} and {@link #lines} gave. */
    public QuantisedMatrix(int columns, float[] steps, int[] lines) {
        this.columns = columns;
        this.steps = steps;
        this.lines = lines;
        if (columns < 1 || steps.length < 1 || lines.length != (long) paddedColumns() / Integer.BYTES * steps.length) {
            throw new IllegalArgumentException("a matrix's codes do not fit its size");
        }
    }

    /** Returns the weight that stands for the one that was given. */
    public float weight(int row, int column) {
        return steps[row] * code(row, column);
    }

    public int columns() {
        return columns;
    }

    /** Returns what the codes of each row are multiplied by. */
    public float[] steps() {
        return steps;
    }

    public int rows() {
        return steps.length;
    }

    int paddedColumns() {
        return (columns + TILE - 1) / TILE * TILE;
    }

    private float code(int row, int column) {
        int shift = Byte.SIZE * (column % TILE / INTS_PER_LINE);
        return (float) (lines[lineAt(row, column / TILE) + column % INTS_PER_LINE] << shift);
    }

    /** Returns the lines of each tile in turn, row after row. */
    public int[] lines() {
        return lines;
    }

    /** Writes a row's codes, for all padded columns. */
    void unpack(int row, float[] codes) {
        for (int first = 0; first < columns; first += TILE) {
            for (int lane = 0, at = lineAt(row, first / TILE); lane < INTS_PER_LINE; lane++) {
                int packed = lines[at + lane];
                codes[first + lane] = (float) packed;
                codes[first + lane + INTS_PER_LINE] = (float) (packed << Byte.SIZE);
                codes[first + lane + 2 * INTS_PER_LINE] = (float) (packed << (2 * Byte.SIZE));
                codes[first + lane + 3 * INTS_PER_LINE] = (float) (packed << (3 * Byte.SIZE));
            }
        }
    }

    /** Returns all codes, which are then kept, at four times the memory. */
    synchronized float[][] unpacked() {
        if (unpacked == null) {
            unpacked = new float[rows()][paddedColumns()];
            for (int row = 0; row < rows(); row++) {
                unpack(row, unpacked[row]);
            }
        }
        return unpacked;
    }

    private int lineAt(int row, int tile) {
        return (tile * rows() + row) * INTS_PER_LINE;
    }

    private void packRow(int row, float[] weights) {
        float largest = 0x1p-60f;
        for (float weight : weights) {
            largest = Math.abs(weight) > largest ? Math.abs(weight) : largest;
        }
        steps[row] = largest / Byte.MAX_VALUE / UNIT;
        for (int tile = 0; tile < weights.length / TILE; tile++) {
            for (int lane = 0; lane < INTS_PER_LINE; lane++) {
                lines[lineAt(row, tile) + lane] = pack(weights, tile * TILE + lane, Byte.MAX_VALUE / largest);
            }
        }
    }

    private static int pack(float[] weights, int first, float scale) {
        int packed = 0;
        for (int column = first + TILE - INTS_PER_LINE; column >= first; column -= INTS_PER_LINE) {
            int fraction = packed >>> Byte.SIZE;
            packed = Math.round(weights[column] * scale - fraction / UNIT) << (Integer.SIZE - Byte.SIZE) | fraction;
        }
        return packed;
    }
}
