package org.sonorant.internal.neural;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.sonorant.internal.neural.QuantisedMatrix.INTS_PER_LINE;
import static org.sonorant.internal.neural.QuantisedMatrix.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** Unpacks the codes in registers. A tile's sums stay there too, so each has a variable. */
final class VectorGemv {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.vectorBitSize() >= 256 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final FloatVector ZERO = FloatVector.zero(FLOATS);
    private static final int LANES = FLOATS.length();

    private VectorGemv() {}

    static void multiply(QuantisedMatrix matrix, int[] rows, float[] factors, int count, float[] sums) {
        for (int tile = 0; tile < matrix.paddedColumns() / TILE; tile++) {
            for (int lane = 0; lane < INTS_PER_LINE; lane += 2 * LANES) {
                sumLanes(
                        matrix.lines(),
                        tile * matrix.rows() * INTS_PER_LINE + lane,
                        rows,
                        factors,
                        count,
                        sums,
                        tile * TILE + lane);
            }
        }
    }

    private static void sumLanes(int[] lines, int from, int[] rows, float[] factors, int count, float[] sums, int at) {
        FloatVector sum00 = FloatVector.zero(FLOATS);
        FloatVector sum01 = sum00;
        FloatVector sum10 = sum00;
        FloatVector sum11 = sum00;
        FloatVector sum20 = sum00;
        FloatVector sum21 = sum00;
        FloatVector sum30 = sum00;
        FloatVector sum31 = sum00;
        for (int i = 0; i < count; i++) {
            int line = from + rows[i] * INTS_PER_LINE;
            FloatVector factor = FloatVector.broadcast(FLOATS, factors[i]);
            IntVector first = IntVector.fromArray(INTS, lines, line);
            IntVector second = IntVector.fromArray(INTS, lines, line + LANES);
            sum00 = factor.mul(first.convertShape(I2F, FLOATS, 0)).add(sum00);
            sum01 = factor.mul(second.convertShape(I2F, FLOATS, 0)).add(sum01);
            sum10 = factor.mul(first.lanewise(LSHL, 8).convertShape(I2F, FLOATS, 0))
                    .add(sum10);
            sum11 = factor.mul(second.lanewise(LSHL, 8).convertShape(I2F, FLOATS, 0))
                    .add(sum11);
            sum20 = factor.mul(first.lanewise(LSHL, 16).convertShape(I2F, FLOATS, 0))
                    .add(sum20);
            sum21 = factor.mul(second.lanewise(LSHL, 16).convertShape(I2F, FLOATS, 0))
                    .add(sum21);
            sum30 = factor.mul(first.lanewise(LSHL, 24).convertShape(I2F, FLOATS, 0))
                    .add(sum30);
            sum31 = factor.mul(second.lanewise(LSHL, 24).convertShape(I2F, FLOATS, 0))
                    .add(sum31);
        }
        ZERO.add(sum00).intoArray(sums, at);
        ZERO.add(sum01).intoArray(sums, at + LANES);
        ZERO.add(sum10).intoArray(sums, at + INTS_PER_LINE);
        ZERO.add(sum11).intoArray(sums, at + INTS_PER_LINE + LANES);
        ZERO.add(sum20).intoArray(sums, at + 2 * INTS_PER_LINE);
        ZERO.add(sum21).intoArray(sums, at + 2 * INTS_PER_LINE + LANES);
        ZERO.add(sum30).intoArray(sums, at + 3 * INTS_PER_LINE);
        ZERO.add(sum31).intoArray(sums, at + 3 * INTS_PER_LINE + LANES);
    }
}
