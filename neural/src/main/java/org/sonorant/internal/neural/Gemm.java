package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.ROWS;

import java.util.Arrays;

/** Multiplies matrices in pieces that fit the caches. It has buffers, so use one for each thread. */
public final class Gemm {
    public static final MatrixKernel KERNEL = MatrixKernel.best();

    // One right panel then stays in the first cache, and a stripe of left panels in the second.
    private static final int MOST_DEPTH = 240;
    private static final int STRIPE_ROWS = 32 * ROWS;

    private final int width = KERNEL.tileColumns();
    private final float[] leftPanels = new float[STRIPE_ROWS * MOST_DEPTH];
    private final float[] edgeTile = new float[ROWS * width];
    private float[] rightPanels = new float[0];

    /** Adds {@code left} times {@code right} to {@code sums}, which must not be transposed. */
    public void addProduct(Matrix left, Matrix right, Matrix sums) {
        int slices = (left.columns() + MOST_DEPTH - 1) / MOST_DEPTH;
        for (int slice = 0; slice < slices; slice++) {
            int from = left.columns() * slice / slices;
            int depth = left.columns() * (slice + 1) / slices - from;
            packRight(right, from, depth);
            for (int top = 0; top < left.rows(); top += STRIPE_ROWS) {
                int rows = Math.min(STRIPE_ROWS, left.rows() - top);
                packLeft(left, top, rows, from, depth);
                for (int column = 0; column < right.columns(); column += width) {
                    for (int row = 0; row < rows; row += ROWS) {
                        addTile(row * depth, depth, sums, top + row, column);
                    }
                }
            }
        }
    }

    private void addTile(int leftAt, int depth, Matrix sums, int row, int column) {
        int at = row * sums.rowStep() + column;
        if (row + ROWS <= sums.rows() && column + width <= sums.columns()) {
            KERNEL.addTile(leftPanels, leftAt, rightPanels, column * depth, depth, sums.values(), at, sums.rowStep());
            return;
        }
        Arrays.fill(edgeTile, 0);
        KERNEL.addTile(leftPanels, leftAt, rightPanels, column * depth, depth, edgeTile, 0, width);
        for (int r = 0; r < Math.min(ROWS, sums.rows() - row); r++) {
            for (int c = 0; c < Math.min(width, sums.columns() - column); c++) {
                sums.values()[at + r * sums.rowStep() + c] += edgeTile[r * width + c];
            }
        }
    }

    /** A panel that reaches past the matrix repeats the last row, in the part of an edge tile that is dropped. */
    private void packLeft(Matrix left, int top, int rows, int from, int depth) {
        float[] values = left.values();
        int step = left.columnStep();
        for (int row = 0; row < rows; row += ROWS) {
            int first = (top + row) * left.rowStep() + from * step;
            int second = row + 1 < rows ? first + left.rowStep() : first;
            int third = row + 2 < rows ? second + left.rowStep() : second;
            for (int at = row * depth, end = at + depth * ROWS, k = 0; at < end; at += ROWS, k += step) {
                leftPanels[at] = values[first + k];
                leftPanels[at + 1] = values[second + k];
                leftPanels[at + 2] = values[third + k];
            }
        }
    }

    private void packRight(Matrix right, int from, int depth) {
        if (rightPanels.length < depth * (right.columns() + width)) {
            rightPanels = new float[MOST_DEPTH * (right.columns() + width)];
        }
        for (int column = 0; column < right.columns(); column += width) {
            int count = Math.min(width, right.columns() - column);
            for (int k = 0; k < depth; k++) {
                int target = column * depth + k * width;
                if (right.columnStep() == 1) {
                    System.arraycopy(right.values(), (from + k) * right.rowStep() + column, rightPanels, target, count);
                } else {
                    for (int c = 0; c < count; c++) {
                        rightPanels[target + c] = right.get(from + k, column + c);
                    }
                }
            }
        }
    }
}
