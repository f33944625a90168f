package org.sonorant.internal.training.network;

import java.util.SplittableRandom;
import org.sonorant.internal.neural.Matrix;

final class RandomTdnns {
    private RandomTdnns() {}

    /** Unlike those that training starts from, none of these weights is zero. */
    static Weights weights(TdnnShape shape, int inputs, int states, SplittableRandom random) {
        Weights weights = Weights.random(shape, inputs, states, random);
        for (Matrix matrix : weights.all()) {
            for (int i = 0; i < matrix.size(); i++) {
                matrix.values()[i] += (float) (0.15 * random.nextGaussian());
            }
        }
        return weights;
    }

    static Matrix normal(int rows, int columns, SplittableRandom random) {
        Matrix matrix = new Matrix(rows, columns);
        for (int i = 0; i < matrix.size(); i++) {
            matrix.values()[i] = (float) random.nextGaussian();
        }
        return matrix;
    }
}
