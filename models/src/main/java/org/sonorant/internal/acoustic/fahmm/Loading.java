package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.kernel.Kernel.BLOCK;

import org.ejml.data.DMatrixRMaj;

/** A loading matrix C, ready for scoring and for estimation. */
public final class Loading {
    private final DMatrixRMaj matrix;
    private final float[] blocked;

    /** Takes a row of factors for each of {@code dimension} features. */
    public Loading(float[] weights, int dimension) {
        int factors = weights.length / dimension;
        matrix = new DMatrixRMaj(dimension, factors);
        blocked = new float[PackedState.blocksFor(factors) * BLOCK * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            for (int factor = 0; factor < factors; factor++) {
                float weight = weights[axis * factors + factor];
                matrix.set(axis, factor, weight);
                blocked[(factor / BLOCK * dimension + axis) * BLOCK + factor % BLOCK] = weight;
            }
        }
    }

    /** Keeps NaN and infinity out of a model's matrices. */
    public static void requireFinite(float[] weights) {
        for (float weight : weights) {
            if (!Float.isFinite(weight)) {
                throw new IllegalArgumentException("a matrix holds " + weight);
            }
        }
    }

    /** Returns C, which must not be changed. */
    public DMatrixRMaj matrix() {
        return matrix;
    }

    /** Returns C'Σ⁻¹C for a noise component: what one frame tells about the factors. */
    public DMatrixRMaj information(Mixture noise, int component) {
        int factors = matrix.numCols;
        DMatrixRMaj information = new DMatrixRMaj(factors, factors);
        for (int axis = 0; axis < matrix.numRows; axis++) {
            double precision = 1.0 / noise.variance(component, axis);
            for (int row = 0; row < factors; row++) {
                double scaled = precision * matrix.data[axis * factors + row];
                for (int column = 0; column <= row; column++) {
                    information.data[row * factors + column] += scaled * matrix.data[axis * factors + column];
                }
            }
        }
        for (int row = 0; row < factors; row++) {
            for (int column = 0; column < row; column++) {
                information.set(column, row, information.get(row, column));
            }
        }
        return information;
    }

    float[] blocked() {
        return blocked;
    }
}
