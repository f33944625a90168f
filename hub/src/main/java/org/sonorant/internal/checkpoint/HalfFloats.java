package org.sonorant.internal.checkpoint;

/** IEEE 754 half precision, which Java converts by itself only from version 20 on. */
public final class HalfFloats {
    private static final int SIGN = 0x8000;
    private static final int INFINITY = 0x7c00;
    private static final int EXTRA_BITS = 13;
    // Between the two formats' biases. Scaling by it also makes and reads subnormal halves.
    private static final float SCALE = 0x1p112f;

    private HalfFloats() {}

    public static float[] decode(char[] halves) {
        float[] values = new float[halves.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = decode((short) halves[i]);
        }
        return values;
    }

    /** Rounds each value to the nearest half. One that is too large is an IllegalArgumentException. */
    public static char[] encode(float[] values) {
        char[] halves = new char[values.length];
        for (int i = 0; i < values.length; i++) {
            int magnitude =
                    (Float.floatToIntBits(Math.abs(values[i]) / SCALE) + (1 << (EXTRA_BITS - 1))) >>> EXTRA_BITS;
            if (magnitude >= INFINITY) {
                throw new IllegalArgumentException(values[i] + " does not fit in half precision");
            }
            halves[i] = (char) (Math.copySign(1, values[i]) < 0 ? SIGN | magnitude : magnitude);
        }
        return halves;
    }

    static float decode(short bits) {
        int magnitude = bits & (SIGN - 1);
        float value = magnitude >= INFINITY
                ? Float.intBitsToFloat(0x7f800000 | (magnitude << EXTRA_BITS))
                : Float.intBitsToFloat(magnitude << EXTRA_BITS) * SCALE;
        return bits < 0 ? -value : value;
    }
}
