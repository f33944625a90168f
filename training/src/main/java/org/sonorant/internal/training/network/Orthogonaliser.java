package org.sonorant.internal.training.network;

import org.sonorant.internal.neural.Gemm;
import org.sonorant.internal.neural.Matrix;

/** Brings a matrix's singular values near 1 by Newton-Schulz iterations, which run on its smaller Gram matrix. */
final class Orthogonaliser {
    private static final int ITERATIONS = 4;
    // The odd polynomial of the Muon optimiser: steep at 0, and between 0.7 and 1.2 once it is there.
    private static final float LINEAR = 3.4445f;
    private static final float CUBIC = -4.7750f;
    private static final float QUINTIC = 2.0315f;

    private final Gemm multiplier = new Gemm();

    Matrix apply(Matrix matrix) {
        boolean flat = matrix.rows() <= matrix.columns();
        Matrix gram = flat ? product(matrix, matrix.transposed()) : product(matrix.transposed(), matrix);
        // This is at least the square of the largest singular value.
        double bound = Math.sqrt(squaredNorm(gram));
        if (bound < Float.MIN_NORMAL) {
            return new Matrix(matrix.rows(), matrix.columns());
        }
        scale(gram, (float) (1 / bound));
        Matrix factor = polynomial(gram);
        Matrix total = factor;
        for (int iteration = 1; iteration < ITERATIONS; iteration++) {
            gram = product(product(factor, gram), factor);
            factor = polynomial(gram);
            total = product(factor, total);
        }
        scale(total, (float) (1 / Math.sqrt(bound)));
        return flat ? product(total, matrix) : product(matrix, total.transposed());
    }

    private Matrix polynomial(Matrix gram) {
        Matrix result = product(gram, gram);
        float[] values = result.values();
        float[] plain = gram.values();
        for (int i = 0; i < values.length; i++) {
            values[i] = QUINTIC * values[i] + CUBIC * plain[i];
        }
        for (int i = 0; i < values.length; i += gram.columns() + 1) {
            values[i] += LINEAR;
        }
        return result;
    }

    private Matrix product(Matrix left, Matrix right) {
        Matrix product = new Matrix(left.rows(), right.columns());
        multiplier.addProduct(left, right, product);
        return product;
    }

    private static double squaredNorm(Matrix matrix) {
        double sum = 0;
        for (float value : matrix.values()) {
            sum += (double) value * value;
        }
        return sum;
    }

    private static void scale(Matrix matrix, float scale) {
        float[] values = matrix.values();
        for (int i = 0; i < values.length; i++) {
            values[i] *= scale;
        }
    }
}
