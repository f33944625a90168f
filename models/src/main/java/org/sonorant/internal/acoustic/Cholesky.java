package org.sonorant.internal.acoustic;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** A positive definite matrix M as LL', with L a lower triangle. */
public final class Cholesky {
    private final DMatrixRMaj triangle;
    private final double logDeterminant;

    /**
     * Factors a matrix.
     *
     * @throws ArithmeticException if it is not finite and positive definite; see {@link UnusableStateException}
     */
    public Cholesky(DMatrixRMaj matrix) {
        triangle = matrix.copy();
        boolean positive = matrix.numRows == 0 || new CholeskyDecompositionInner_DDRM(true).decompose(triangle);
        double sum = 0;
        for (int axis = 0; axis < triangle.numRows; axis++) {
            sum += 2 * Math.log(triangle.unsafe_get(axis, axis));
        }
        // EJML lets NaN through.
        if (!positive || !Double.isFinite(sum)) {
            throw new ArithmeticException("a covariance is singular");
        }
        logDeterminant = sum;
    }

    public double logDeterminant() {
        return logDeterminant;
    }

    /** Returns L⁻¹. */
    public DMatrixRMaj whitener() {
        DMatrixRMaj whitener = triangle.copy();
        TriangularSolver_DDRM.invertLower(whitener.data, whitener.numRows);
        return whitener;
    }

    /** Returns M⁻¹ as the square of a triangle, so that it is symmetric and positive whatever the rounding. */
    public DMatrixRMaj inverse() {
        DMatrixRMaj whitener = whitener();
        return CommonOps_DDRM.multTransA(whitener, whitener, null);
    }

    /** Returns v'M⁻¹v, for much less than the inverse costs. */
    public double inverseSquare(DMatrixRMaj vector) {
        DMatrixRMaj whitened = vector.copy();
        TriangularSolver_DDRM.solveL(triangle.data, whitened.data, triangle.numRows);
        return CommonOps_DDRM.dot(whitened, whitened);
    }
}
