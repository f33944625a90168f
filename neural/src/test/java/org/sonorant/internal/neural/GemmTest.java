package org.sonorant.internal.neural;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GemmTest {
    private final SplittableRandom random = new SplittableRandom(2);

    @Test
    void productsOfAnySizeAndLayoutEqualTheSchoolbookSums() {
        Gemm multiplier = new Gemm();
        for (int trial = 0; trial < 24; trial++) {
            int rows = random.nextInt(1, 120);
            int depth = random.nextInt(1, 520);
            int columns = random.nextInt(1, 70);
            Matrix left = matrix(rows, depth, trial % 2 == 0);
            Matrix right = matrix(depth, columns, trial % 4 < 2);
            Matrix sums = matrix(rows, columns, false);
            float[] before = sums.values().clone();

            multiplier.addProduct(left, right, sums);

            for (int i = 0; i < before.length; i++) {
                double expected = before[i];
                for (int k = 0; k < depth; k++) {
                    expected += left.get(i / columns, k) * right.get(k, i % columns);
                }
                assertEquals(expected, sums.values()[i], 1e-3);
            }
        }
    }

    private Matrix matrix(int rows, int columns, boolean transposed) {
        Matrix matrix = transposed ? new Matrix(columns, rows).transposed() : new Matrix(rows, columns);
        for (int i = 0; i < matrix.size(); i++) {
            matrix.values()[i] = (float) random.nextGaussian();
        }
        return matrix;
    }
}
