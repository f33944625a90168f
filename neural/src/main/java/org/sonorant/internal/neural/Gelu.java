package org.sonorant.internal.neural;

/** The GELU activation, x Φ(x), to within 0.00001. A ratio of polynomials stands for Φ, so that the JIT can vectorise it. */
public final class Gelu {
    // A minimax fit that reaches 0 and 1 here.
    private static final float REACH = 5;

    private Gelu() {}

    /** Changes the first {@code width} values of the first {@code count} vectors in place. */
    public static void apply(float[][] vectors, int count, int width) {
        for (int vector = 0; vector < count; vector++) {
            apply(vectors[vector], width);
        }
    }

    private static void apply(float[] values, int width) {
        for (int i = 0; i < width; i++) {
            float x = Math.max(-REACH, Math.min(REACH, values[i]));
            float square = x * x;
            float above = ((-9.983661e-8f * square + 4.844758e-5f) * square + 0.0041964394f) * square + 0.028165085f;
            float below = ((0.0014029978f * square + 0.02493077f) * square + 0.23739883f) * square + 1;
            values[i] *= 0.5f + x * (above * square + 0.3989554f) / below;
        }
    }
}
