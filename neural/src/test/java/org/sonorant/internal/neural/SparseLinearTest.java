package org.sonorant.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class SparseLinearTest {
    @Property(seed = "1", tries = 30)
    void eachWeightIsWithinHalfAStepOfItsRow(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int rows,
            @ForAll @IntRange(min = 1, max = 200) int columns) {
        float[][] weights = matrix(new Random(seed), rows, columns);
        var rounded = new QuantisedMatrix(weights);

        for (int row = 0; row < rows; row++) {
            float largest = 0;
            for (float weight : weights[row]) {
                largest = Math.max(largest, Math.abs(weight));
            }
            for (int column = 0; column < columns; column++) {
                assertThat(rounded.weight(row, column)).isCloseTo(weights[row][column], within(0.501f * largest / 127));
            }
        }
    }

    @Property(seed = "2", tries = 20)
    void aProductEqualsTheDenseOneOfTheRoundedWeights(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int rows,
            @ForAll @IntRange(min = 1, max = 150) int columns) {
        var random = new Random(seed);
        float[][] weights = matrix(random, rows, columns);
        float[] vector = new float[rows];
        for (int row = 0; row < rows; row++) {
            vector[row] = random.nextInt(3) == 0 ? 0 : random.nextFloat(-1, 1);
        }
        float[] sums = new float[columns];
        Arrays.fill(sums, 1);

        new SparseLinear(weights).addProduct(vector, sums, new SparseLinear.Workspace(Math.max(rows, columns)));

        var rounded = new QuantisedMatrix(weights);
        for (int column = 0; column < columns; column++) {
            double expected = 1;
            for (int row = 0; row < rows; row++) {
                expected += (double) vector[row] * rounded.weight(row, column);
            }
            assertThat((double) sums[column]).isCloseTo(expected, within(1e-3));
        }
    }

    @Test
    void vectorAndPlainSumsAgreeToTheBit() {
        var random = new Random(3);
        var matrix = new QuantisedMatrix(matrix(random, 30, 130));
        MatrixKernel quickest = MatrixKernel.best();
        Assumptions.assumeFalse(quickest instanceof PlainMatrixKernel);
        int[] rows = {0, 2, 3, 7, 11, 12, 13, 20, 28, 29};
        float[] factors = matrix(random, 1, rows.length)[0];
        float[] vector = new float[matrix.paddedColumns()];
        float[] plain = new float[vector.length];

        quickest.gemv(matrix, rows, factors, rows.length, vector);
        new PlainMatrixKernel().gemv(matrix, rows, factors, rows.length, plain);

        assertThat(vector).containsExactly(plain);
    }

    @Test
    void aRowOfZerosStaysZero() {
        assertThat(new QuantisedMatrix(new float[1][5]).weight(0, 3)).isZero();
    }

    private static float[][] matrix(Random random, int rows, int columns) {
        float[][] matrix = new float[rows][columns];
        for (float[] row : matrix) {
            double scale = Math.exp(random.nextGaussian());
            for (int column = 0; column < columns; column++) {
                row[column] = (float) (scale * random.nextGaussian());
            }
        }
        return matrix;
    }
}
