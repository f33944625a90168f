package org.sonorant.internal.frontend;

import java.util.Arrays;

/** Keeps the codes as floats, in loops that index all arrays alike, which the JIT vectorises without the Vector API. */
final class PlainGemv implements Gemv {
    private static final int ROWS_AT_ONCE = 4;

    private final float[][] codes;

    PlainGemv(QuantisedMatrix matrix) {
        codes = new float[matrix.rows()][matrix.paddedColumns()];
        for (int row = 0; row < codes.length; row++) {
            for (int column = 0; column < codes[row].length; column++) {
                codes[row][column] = matrix.code(row, column);
            }
        }
    }

    @Override
    public void sum(int[] rows, float[] factors, int count, float[] sums) {
        int columns = codes[0].length;
        Arrays.fill(sums, 0, columns, 0);
        int done = 0;
        for (; done + ROWS_AT_ONCE <= count; done += ROWS_AT_ONCE) {
            addFourRows(rows, factors, done, sums);
        }
        for (; done < count; done++) {
            float factor = factors[done];
            float[] row = codes[rows[done]];
            for (int i = 0; i < columns; i++) {
                sums[i] += factor * row[i];
            }
        }
    }

    private void addFourRows(int[] rows, float[] factors, int from, float[] sums) {
        float a = factors[from];
        float b = factors[from + 1];
        float c = factors[from + 2];
        float d = factors[from + 3];
        float[] first = codes[rows[from]];
        float[] second = codes[rows[from + 1]];
        float[] third = codes[rows[from + 2]];
        float[] fourth = codes[rows[from + 3]];
        for (int i = 0; i < first.length; i++) {
            sums[i] = sums[i] + a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
        }
    }
}
