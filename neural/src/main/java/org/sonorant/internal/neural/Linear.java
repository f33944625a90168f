package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

/**
 * An affine layer with weights in 8 bits, for a few vectors at once. A vector's result does not depend on which others
 * come with it.
 *
 * @param weights a row for each input
 */
public record Linear(QuantisedMatrix weights, float[] bias) {
    private static final MatrixKernel KERNEL = MatrixKernel.best();

    public Linear {
        if (bias.length != weights.columns()) {
            throw new IllegalArgumentException("a layer's bias does not fit its weights");
        }
    }

    public int inputs() {
        return weights.rows();
    }

    public int outputs() {
        return bias.length;
    }

    public long weightCount() {
        return (inputs() + 1L) * outputs();
    }

    /** Writes the results for the first {@code count} vectors. */
    public void apply(float[][] vectors, int count, float[][] results, Workspace room) {
        multiply(vectors, count, room);
        for (int vector = 0; vector < count; vector++) {
            float[] sums = room.sums[vector];
            float[] result = results[vector];
            for (int i = 0; i < bias.length; i++) {
                result[i] = sums[i] + bias[i];
            }
        }
    }

    /** Adds the results for the first {@code count} vectors to a residual stream. */
    public void addTo(float[][] vectors, int count, float[][] residuals, Workspace room) {
        multiply(vectors, count, room);
        for (int vector = 0; vector < count; vector++) {
            float[] sums = room.sums[vector];
            float[] residual = residuals[vector];
            for (int i = 0; i < bias.length; i++) {
                residual[i] += sums[i] + bias[i];
            }
        }
    }

    private void multiply(float[][] vectors, int count, Workspace room) {
        float[] steps = weights.steps();
        for (int vector = 0; vector < count; vector++) {
            float[] values = vectors[vector];
            float[] factors = room.factors[vector / GROUP];
            for (int input = 0, place = vector % GROUP; input < steps.length; input++) {
                factors[input * GROUP + place] = values[input] * steps[input];
            }
        }
        KERNEL.gemm(weights, (count + GROUP - 1) / GROUP, room);
    }
}
