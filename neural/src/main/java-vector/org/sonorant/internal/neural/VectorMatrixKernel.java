package org.sonorant.internal.neural;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernel on the Vector API. A tile's sums stay in registers, so each has a variable.
 *
 * <p>No kernel calls a method on a sum that a loop carries, so such a sum is added to zero before it is stored. Where
 * vectors of two widths are in use, as with AVX-512, JDK 17 would allocate it in each round.
 */
final class VectorMatrixKernel implements MatrixKernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final FloatVector ZERO = FloatVector.zero(SPECIES);

    @Override
    public void gemv(QuantisedMatrix matrix, int[] rows, float[] factors, int count, float[] sums) {
        VectorGemv.multiply(matrix, rows, factors, count, sums);
    }

    @Override
    public void gemm(QuantisedMatrix matrix, int groups, Workspace room) {
        VectorGemm.multiply(matrix, groups, room);
    }

    @Override
    public void multiply(
            float[] vector, int at, int count, float[] matrix, int first, int step, int columns, float[] sums) {
        int column = 0;
        for (; column + 2 * LANES <= columns; column += 2 * LANES) {
            FloatVector low = FloatVector.zero(SPECIES);
            FloatVector high = low;
            for (int row = 0, from = first + column; row < count; row++, from += step) {
                FloatVector factor = FloatVector.broadcast(SPECIES, vector[at + row]);
                low = factor.fma(FloatVector.fromArray(SPECIES, matrix, from), low);
                high = factor.fma(FloatVector.fromArray(SPECIES, matrix, from + LANES), high);
            }
            ZERO.add(low).intoArray(sums, column);
            ZERO.add(high).intoArray(sums, column + LANES);
        }
        for (; column < columns; column++) {
            float sum = 0;
            for (int row = 0; row < count; row++) {
                sum = Math.fma(vector[at + row], matrix[first + row * step + column], sum);
            }
            sums[column] = sum;
        }
    }

    @Override
    public void multiplyGroup(
            float[][] vectors, int at, int count, float[] matrix, int first, int step, int columns, float[][] sums) {
        if (columns % (2 * LANES) != 0) {
            MatrixKernel.super.multiplyGroup(vectors, at, count, matrix, first, step, columns, sums);
            return;
        }
        for (int column = 0; column < columns; column += 2 * LANES) {
            multiplyColumns(vectors, at, count, matrix, first + column, step, column, sums);
        }
    }

    private static void multiplyColumns(
            float[][] vectors, int at, int count, float[] matrix, int top, int step, int column, float[][] sums) {
        float[] first = vectors[0];
        float[] second = vectors[1];
        float[] third = vectors[2];
        float[] fourth = vectors[3];
        FloatVector low0 = FloatVector.zero(SPECIES);
        FloatVector low1 = low0;
        FloatVector low2 = low0;
        FloatVector low3 = low0;
        FloatVector high0 = low0;
        FloatVector high1 = low0;
        FloatVector high2 = low0;
        FloatVector high3 = low0;
        for (int row = at, from = top; row < at + count; row++, from += step) {
            FloatVector low = FloatVector.fromArray(SPECIES, matrix, from);
            FloatVector high = FloatVector.fromArray(SPECIES, matrix, from + LANES);
            FloatVector value = FloatVector.broadcast(SPECIES, first[row]);
            low0 = value.fma(low, low0);
            high0 = value.fma(high, high0);
            value = FloatVector.broadcast(SPECIES, second[row]);
            low1 = value.fma(low, low1);
            high1 = value.fma(high, high1);
            value = FloatVector.broadcast(SPECIES, third[row]);
            low2 = value.fma(low, low2);
            high2 = value.fma(high, high2);
            value = FloatVector.broadcast(SPECIES, fourth[row]);
            low3 = value.fma(low, low3);
            high3 = value.fma(high, high3);
        }
        ZERO.add(low0).intoArray(sums[0], column);
        ZERO.add(high0).intoArray(sums[0], column + LANES);
        ZERO.add(low1).intoArray(sums[1], column);
        ZERO.add(high1).intoArray(sums[1], column + LANES);
        ZERO.add(low2).intoArray(sums[2], column);
        ZERO.add(high2).intoArray(sums[2], column + LANES);
        ZERO.add(low3).intoArray(sums[3], column);
        ZERO.add(high3).intoArray(sums[3], column + LANES);
    }

    @Override
    public void softmax(float[] values, int at, int count) {
        VectorSoftmax.apply(values, at, count);
    }
}
