package org.sonorant.internal.training.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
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

    @Test
    void anOrthogonalisedMatrixHasSingularValuesNearOneAndKeepsItsDirection() {
        for (Matrix matrix : new Matrix[] {matrix(12, 40, false), matrix(40, 12, false)}) {
            Matrix result = new Orthogonaliser().apply(matrix);

            DMatrixRMaj dense = new DMatrixRMaj(result.rows(), result.columns());
            for (int i = 0; i < result.size(); i++) {
                dense.set(i, result.values()[i]);
            }
            for (double value : SingularOps_DDRM.singularValues(dense)) {
                assertEquals(0.95, value, 0.3);
            }
            double lengths = Math.sqrt(result.dot(result, 0, 480) * matrix.dot(matrix, 0, 480));
            assertTrue(result.dot(matrix, 0, 480) / lengths > 0.85);
        }
    }

    private Matrix matrix(int rows, int columns, boolean transposed) {
        return transposed
                ? RandomTdnns.normal(columns, rows, random).transposed()
                : RandomTdnns.normal(rows, columns, random);
    }
}
