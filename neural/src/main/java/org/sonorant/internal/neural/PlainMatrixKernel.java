package org.sonorant.internal.neural;

import java.util.Arrays;

/** The reference, which runs on any JVM. The JIT vectorises those of its loops that index all arrays alike. */
final class PlainMatrixKernel implements MatrixKernel {
    @Override
    public void gemv(QuantisedMatrix matrix, int[] rows, float[] factors, int count, float[] sums) {
        float[][] codes = matrix.unpacked();
        int columns = matrix.paddedColumns();
        Arrays.fill(sums, 0, columns, 0);
        int done = 0;
        for (; done + 4 <= count; done += 4) {
            addFourRows(
                    codes[rows[done]],
                    codes[rows[done + 1]],
                    codes[rows[done + 2]],
                    codes[rows[done + 3]],
                    factors,
                    done,
                    1,
                    sums,
                    columns);
        }
        for (; done < count; done++) {
            addRow(codes[rows[done]], factors[done], sums, columns);
        }
    }

    /** Unpacks four rows at a time, as a large network would not fit the heap in floats. */
    @Override
    public void gemm(QuantisedMatrix matrix, int groups, Workspace room) {
        int columns = matrix.paddedColumns();
        float[][] codes = room.unpacked;
        for (int vector = 0; vector < groups * GROUP; vector++) {
            Arrays.fill(room.sums[vector], 0, columns, 0);
        }
        for (int row = 0, count; row < matrix.rows(); row += count) {
            count = row + codes.length <= matrix.rows() ? codes.length : 1;
            for (int i = 0; i < count; i++) {
                matrix.unpack(row + i, codes[i]);
            }
            for (int vector = 0; vector < groups * GROUP; vector++) {
                float[] factors = room.factors[vector / GROUP];
                int at = row * GROUP + vector % GROUP;
                if (count == 1) {
                    addRow(codes[0], factors[at], room.sums[vector], columns);
                } else {
                    addFourRows(codes[0], codes[1], codes[2], codes[3], factors, at, GROUP, room.sums[vector], columns);
                }
            }
        }
    }

    @Override
    public void multiply(
            float[] vector, int at, int count, float[] matrix, int first, int step, int columns, float[] sums) {
        Arrays.fill(sums, 0, columns, 0);
        int row = 0;
        // Four rows at once spare loads and stores of the sums, and add in the same order.
        for (; row + 4 <= count; row += 4) {
            float a = vector[at + row];
            float b = vector[at + row + 1];
            float c = vector[at + row + 2];
            float d = vector[at + row + 3];
            for (int i = 0, from = first + row * step; i < columns; i++, from++) {
                float half = sums[i] + a * matrix[from] + b * matrix[from + step];
                sums[i] = half + c * matrix[from + 2 * step] + d * matrix[from + 3 * step];
            }
        }
        for (; row < count; row++) {
            float factor = vector[at + row];
            for (int column = 0, from = first + row * step; column < columns; column++) {
                sums[column] += factor * matrix[from + column];
            }
        }
    }

    @Override
    public void softmax(float[] values, int at, int count) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int i = at; i < at + count; i++) {
            highest = Math.max(highest, values[i]);
        }
        float sum = 0;
        for (int i = at; i < at + count; i++) {
            values[i] = (float) Math.exp(Math.max(LOWEST_EXPONENT, values[i] - highest));
            sum += values[i];
        }
        for (int i = at; i < at + count; i++) {
            values[i] /= sum;
        }
    }

    private static void addRow(float[] row, float factor, float[] sums, int columns) {
        for (int i = 0; i < columns; i++) {
            sums[i] += factor * row[i];
        }
    }

    private static void addFourRows(
            float[] first,
            float[] second,
            float[] third,
            float[] fourth,
            float[] factors,
            int at,
            int step,
            float[] sums,
            int columns) {
        float a = factors[at];
        float b = factors[at + step];
        float c = factors[at + 2 * step];
        float d = factors[at + 3 * step];
        for (int i = 0; i < columns; i++) {
            sums[i] = sums[i] + a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
        }
    }
}
