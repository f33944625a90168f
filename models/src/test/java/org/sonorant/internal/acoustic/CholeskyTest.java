package org.sonorant.internal.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    @Test
    void agreesWithElimination() {
        var random = new Random(1);
        var matrix = RandomMatrices_DDRM.symmetricPosDef(7, random);
        var vector = RandomMatrices_DDRM.rectangle(7, 1, random);
        var inverse = matrix.copy();
        CommonOps_DDRM.invert(inverse);

        var cholesky = new Cholesky(matrix);
        assertThat(cholesky.logDeterminant()).isCloseTo(Math.log(CommonOps_DDRM.det(matrix)), within(1e-10));
        assertThat(cholesky.inverse().data).containsExactly(inverse.data, within(1e-10));
        assertThat(cholesky.inverseSquare(vector))
                .isCloseTo(CommonOps_DDRM.dot(vector, CommonOps_DDRM.mult(inverse, vector, null)), within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1, Double.NaN, Double.POSITIVE_INFINITY})
    void refusesWhatIsNotFiniteAndPositiveDefinite(double corner) {
        var matrix = new DMatrixRMaj(new double[][] {{1, 1}, {1, corner}});
        assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> new Cholesky(matrix));
    }
}
