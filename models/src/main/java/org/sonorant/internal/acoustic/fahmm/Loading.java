package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.kernel.Kernel.BLOCK;

import org.ejml.data.DMatrixRMaj;

/** A loading matrix C, ready for scoring and for estimation. */
public final class Loading {
    private final DMatrixRMaj matrix;
    private final float[] weights;
    private final float[] blocked;

    /** Takes a row of factors for each of {@code dimension} features. */
    public Loading(float[] weights, int dimension) {
        this.weights = weights;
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

    /** Adds C times some factors to a value for each feature, and returns those. */
    public static double[] addLoaded(float[] weights, double[] factors, double[] sums) {
        for (int axis = 0, at = 0; axis < sums.length; axis++) {
            for (double factor : factors) {
                sums[axis] += weights[at++] * factor;
            }
        }
        return sums;
    }

    /** Returns C times some factors. */
    double[] times(double[] factors) {
        return addLoaded(weights, factors, new double[matrix.numRows]);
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
            addSquare(axis * factors, 1.0 / noise.variances()[component * matrix.numRows + axis], information.data);
        }
        for (int row = 0; row < factors; row++) {
            for (int column = 0; column < row; column++) {
                information.unsafe_set(column, row, information.unsafe_get(row, column));
            }
        }
        return information;
    }

    /** Adds the lower triangle of a row's outer product. */
    private void addSquare(int first, double scale, double[] sums) {
        double[] values = matrix.data;
        for (int row = 0, factors = matrix.numCols; row < factors; row++) {
            double scaled = scale * values[first + row];
            for (int column = 0; column <= row; column++) {
                sums[row * factors + column] += scaled * values[first + column];
            }
        }
    }

    float[] weights() {
        return weights;
    }

    float[] blocked() {
        return blocked;
    }
}
