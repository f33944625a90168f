package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.LOWEST_EXPONENT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The softmax, with an exponential of its own: the Vector API's gives other bits once it is compiled. */
final class VectorSoftmax {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final float LN_2 = (float) Math.log(2);
    private static final int MANTISSA_BITS = 23;
    // Adding this rounds to a whole number, and leaves that in the lowest bits with the exponent's bias.
    private static final float ROUNDER = 0x1.8p23f + Float.MAX_EXPONENT;

    private VectorSoftmax() {}

    static void apply(float[] values, int at, int count) {
        int whole = at + FLOATS.loopBound(count);
        float highest = highest(values, at, whole);
        for (int i = whole; i < at + count; i++) {
            highest = Math.max(highest, values[i]);
        }
        exponentiate(values, at, whole, highest);
        float sum = sum(values, at, whole);
        for (int i = whole; i < at + count; i++) {
            values[i] = (float) Math.exp(Math.max(LOWEST_EXPONENT, values[i] - highest));
            sum += values[i];
        }
        float share = 1 / sum;
        for (int i = at; i < at + count; i++) {
            values[i] *= share;
        }
    }

    private static float highest(float[] values, int from, int to) {
        FloatVector highest = FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY);
        for (int i = from; i < to; i += LANES) {
            highest = FloatVector.fromArray(FLOATS, values, i).max(highest);
        }
        return FloatVector.broadcast(FLOATS, Float.NEGATIVE_INFINITY)
                .max(highest)
                .reduceLanes(VectorOperators.MAX);
    }

    /** Splits off a power of two, and takes the series to the fifth power of the rest. */
    private static void exponentiate(float[] values, int from, int to, float highest) {
        for (int i = from; i < to; i += LANES) {
            FloatVector x =
                    FloatVector.fromArray(FLOATS, values, i).sub(highest).max(LOWEST_EXPONENT);
            FloatVector rounded = x.mul(1 / LN_2).add(ROUNDER);
            FloatVector rest = x.sub(rounded.sub(ROUNDER).mul(LN_2));
            FloatVector series = rest.mul(1f / 120).add(1f / 24).mul(rest).add(1f / 6);
            series = series.mul(rest).add(0.5f).mul(rest).add(1).mul(rest).add(1);
            rounded.reinterpretAsInts()
                    .lanewise(VectorOperators.LSHL, MANTISSA_BITS)
                    .reinterpretAsFloats()
                    .mul(series)
                    .intoArray(values, i);
        }
    }

    /** The lanes are added one by one, as the order of {@code reduceLanes} may change when it is compiled. */
    private static float sum(float[] values, int from, int to) {
        FloatVector sums = FloatVector.zero(FLOATS);
        for (int i = from; i < to; i += LANES) {
            sums = FloatVector.fromArray(FLOATS, values, i).add(sums);
        }
        float sum = 0;
        for (float lane : FloatVector.zero(FLOATS).add(sums).toArray()) {
            sum += lane;
        }
        return sum;
    }
}
