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

    /** Makes one without a bias. */
    public Linear(QuantisedMatrix weights) {
        this(weights, new float[weights.columns()]);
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

    /** Writes the results for the first {@code count} vectors, which they may replace. */
    public void apply(float[][] vectors, int count, float[][] results, Workspace room) {
        for (int vector = 0; vector < count; vector++) {
            float[] sums = sumsOf(vectors, vector, count, room);
            float[] result = results[vector];
            for (int i = 0; i < bias.length; i++) {
                result[i] = sums[i] + bias[i];
            }
        }
    }

    /** Adds the results for the first {@code count} vectors to a residual stream. */
    public void addTo(float[][] vectors, int count, float[][] residuals, Workspace room) {
        for (int vector = 0; vector < count; vector++) {
            float[] sums = sumsOf(vectors, vector, count, room);
            float[] residual = residuals[vector];
            for (int i = 0; i < bias.length; i++) {
                residual[i] += sums[i] + bias[i];
            }
        }
    }

    /** Call it for each vector in turn. It multiplies as many at once as the workspace holds. */
    private float[] sumsOf(float[][] vectors, int vector, int count, Workspace room) {
        int place = vector % room.sums.length;
        if (place == 0) {
            multiply(vectors, vector, Math.min(room.sums.length, count - vector), room);
        }
        return room.sums[place];
    }

    private void multiply(float[][] vectors, int first, int count, Workspace room) {
        float[] steps = weights.steps();
        for (int vector = 0; vector < count; vector++) {
            float[] values = vectors[first + vector];
            float[] factors = room.factors[vector / GROUP];
            for (int input = 0, place = vector % GROUP; input < steps.length; input++) {
                factors[input * GROUP + place] = values[input] * steps[input];
            }
        }
        KERNEL.gemm(weights, (count + GROUP - 1) / GROUP, room);
    }
}
