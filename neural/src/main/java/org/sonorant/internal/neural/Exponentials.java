package org.sonorant.internal.neural;

/** The exponential and the activations that are made of it, in plain arithmetic that the JIT can vectorise. */
final class Exponentials {
    // Beyond this the sigmoid is 0 or 1 to a float's precision.
    private static final float REACH = 18;

    private Exponentials() {}

    /** Takes the series of a 32nd of the exponent, and squares that five times: far quicker than {@link Math#exp}. */
    static float exp(float x) {
        float part = x / 32;
        float power = ((((part * (1f / 120) + 1f / 24) * part + 1f / 6) * part + 0.5f) * part + 1) * part + 1;
        power *= power;
        power *= power;
        power *= power;
        power *= power;
        return power * power;
    }

    /** Multiplies the first {@code width} values by the sigmoids of their gates (GLU). As their own gates, that is SiLU. */
    static void gate(float[] values, float[] gates, int width) {
        for (int i = 0; i < width; i++) {
            values[i] /= 1 + exp(Math.max(-REACH, Math.min(REACH, -gates[i])));
        }
    }
}
