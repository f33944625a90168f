package org.sonorant.internal.acoustic.slds;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The inverse of a positive definite matrix, as the square of a triangle, so that it is symmetric and positive whatever
 * the rounding.
 *
 * @param logDeterminant of the matrix that was inverted
 */
public record Inverse(DMatrixRMaj matrix, double logDeterminant) {
    public static Inverse of(DMatrixRMaj positiveDefinite) {
        DMatrixRMaj triangle = positiveDefinite.copy();
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(triangle)) {
            throw new ArithmeticException("a covariance is not positive definite");
        }
        double logDeterminant = 0;
        for (int axis = 0; axis < triangle.numRows; axis++) {
            logDeterminant += 2 * Math.log(triangle.get(axis, axis));
        }
        TriangularSolver_DDRM.invertLower(triangle.data, triangle.numRows);
        return new Inverse(CommonOps_DDRM.multTransA(triangle, triangle, null), logDeterminant);
    }
}
