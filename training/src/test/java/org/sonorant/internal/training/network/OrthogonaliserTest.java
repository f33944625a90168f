package org.sonorant.internal.training.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.neural.Matrix;

class OrthogonaliserTest {
    private final SplittableRandom random = new SplittableRandom(2);

    @Test
    void anOrthogonalisedMatrixHasSingularValuesNearOneAndKeepsItsDirection() {
        for (Matrix matrix : new Matrix[] {RandomTdnns.normal(12, 40, random), RandomTdnns.normal(40, 12, random)}) {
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
}
