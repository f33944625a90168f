package org.sonorant.internal.neural;

/** The GELU activation, x Φ(x), with the normal distribution function interpolated in a table. */
public final class Gelu {
    private static final int REACH = 6;
    private static final int STEPS_PER_UNIT = 128;
    private static final int LAST = 2 * REACH * STEPS_PER_UNIT;
    private static final float[] DISTRIBUTION = integrateDensity();

    private Gelu() {}

    /** Changes the first {@code width} values of the first {@code count} vectors in place. */
    public static void apply(float[][] vectors, int count, int width) {
        for (int vector = 0; vector < count; vector++) {
            float[] values = vectors[vector];
            for (int i = 0; i < width; i++) {
                values[i] *= distribution(values[i]);
            }
        }
    }

    private static float distribution(float x) {
        float place = (x + REACH) * STEPS_PER_UNIT;
        if (!(0 < place && place < LAST)) {
            return x > 0 ? 1 : 0;
        }
        int below = (int) place;
        return DISTRIBUTION[below] + (place - below) * (DISTRIBUTION[below + 1] - DISTRIBUTION[below]);
    }

    /** By Simpson's rule. */
    private static float[] integrateDensity() {
        float[] table = new float[LAST + 1];
        double width = 1.0 / STEPS_PER_UNIT;
        double sum = 0;
        for (int step = 1; step <= LAST; step++) {
            double x = step * width - REACH;
            sum += width / 6 * (density(x - width) + 4 * density(x - width / 2) + density(x));
            table[step] = (float) sum;
        }
        return table;
    }

    private static double density(double x) {
        return StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }
}
