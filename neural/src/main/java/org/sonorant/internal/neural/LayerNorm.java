package org.sonorant.internal.neural;

import java.util.Arrays;

/** Gives each vector zero mean and unit variance, and then a gain and a bias for each value. */
public record LayerNorm(float[] gain, float[] bias) {
    private static final float EPSILON = 1e-5f;

    public LayerNorm {
        if (gain.length != bias.length) {
            throw new IllegalArgumentException("a LayerNorm's bias does not fit its gain");
        }
    }

    /** Returns one without a gain or a bias. */
    public static LayerNorm plain(int width) {
        float[] ones = new float[width];
        Arrays.fill(ones, 1);
        return new LayerNorm(ones, new float[width]);
    }

    public int width() {
        return gain.length;
    }

    /** Writes the results for the first {@code count} vectors. */
    public void apply(float[][] vectors, int count, float[][] results) {
        for (int vector = 0; vector < count; vector++) {
            apply(vectors[vector], results[vector]);
        }
    }

    private void apply(float[] values, float[] result) {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < gain.length; i++) {
            sum += values[i];
            squares += (double) values[i] * values[i];
        }
        double mean = sum / gain.length;
        float centre = (float) mean;
        float scale = (float) (1 / Math.sqrt(Math.max(0, squares / gain.length - mean * mean) + EPSILON));
        for (int i = 0; i < gain.length; i++) {
            result[i] = (values[i] - centre) * scale * gain[i] + bias[i];
        }
    }
}
