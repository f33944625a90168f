package org.sonorant.internal.neural;

import static jdk.incubator.vector.VectorOperators.I2F;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static org.sonorant.internal.neural.MatrixKernel.GROUP;
import static org.sonorant.internal.neural.QuantisedMatrix.INTS_PER_LINE;
import static org.sonorant.internal.neural.QuantisedMatrix.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** Multiplies a few vectors by a quantised matrix. Each sum is one chain, so the vectors' width changes no bit. */
final class VectorGemm {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > INTS_PER_LINE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    private VectorGemm() {}

    static void multiply(QuantisedMatrix matrix, int groups, Workspace room) {
        for (int tile = 0; tile < matrix.paddedColumns() / TILE; tile++) {
            for (int lane = 0; lane < INTS_PER_LINE; lane += FLOATS.length()) {
                for (int part = 0; part < Integer.BYTES; part += 2) {
                    for (int group = 0; group < groups; group++) {
                        multiplyTwoBytes(matrix, tile, lane, part, room, group);
                    }
                }
            }
        }
    }

    private static void multiplyTwoBytes(
            QuantisedMatrix matrix, int tile, int lane, int part, Workspace room, int group) {
        int[] lines = matrix.lines();
        float[] factors = room.factors[group];
        int from = tile * matrix.rows() * INTS_PER_LINE + lane;
        // One count for all lanes, as a count for each is slow on some processors.
        int shift = part * Byte.SIZE;
        FloatVector sum00 = FloatVector.zero(FLOATS);
        FloatVector sum01 = sum00;
        FloatVector sum10 = sum00;
        FloatVector sum11 = sum00;
        FloatVector sum20 = sum00;
        FloatVector sum21 = sum00;
        FloatVector sum30 = sum00;
        FloatVector sum31 = sum00;
        for (int k = 0, end = matrix.rows() * GROUP; k < end; k += GROUP) {
            IntVector codes = IntVector.fromArray(INTS, lines, from + k * (INTS_PER_LINE / GROUP))
                    .lanewise(LSHL, shift);
            FloatVector first = (FloatVector) codes.convertShape(I2F, FLOATS, 0);
            FloatVector second = (FloatVector) codes.lanewise(LSHL, Byte.SIZE).convertShape(I2F, FLOATS, 0);
            FloatVector factor = FloatVector.broadcast(FLOATS, factors[k]);
            sum00 = first.fma(factor, sum00);
            sum01 = second.fma(factor, sum01);
            factor = FloatVector.broadcast(FLOATS, factors[k + 1]);
            sum10 = first.fma(factor, sum10);
            sum11 = second.fma(factor, sum11);
            factor = FloatVector.broadcast(FLOATS, factors[k + 2]);
            sum20 = first.fma(factor, sum20);
            sum21 = second.fma(factor, sum21);
            factor = FloatVector.broadcast(FLOATS, factors[k + 3]);
            sum30 = first.fma(factor, sum30);
            sum31 = second.fma(factor, sum31);
        }
        int at = tile * TILE + part * INTS_PER_LINE + lane;
        sum00.intoArray(room.sums[group * GROUP], at);
        sum01.intoArray(room.sums[group * GROUP], at + INTS_PER_LINE);
        sum10.intoArray(room.sums[group * GROUP + 1], at);
        sum11.intoArray(room.sums[group * GROUP + 1], at + INTS_PER_LINE);
        sum20.intoArray(room.sums[group * GROUP + 2], at);
        sum21.intoArray(room.sums[group * GROUP + 2], at + INTS_PER_LINE);
        sum30.intoArray(room.sums[group * GROUP + 3], at);
        sum31.intoArray(room.sums[group * GROUP + 3], at + INTS_PER_LINE);
    }
}
