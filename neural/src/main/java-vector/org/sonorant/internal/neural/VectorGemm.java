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
    private static final FloatVector ZERO = FloatVector.zero(FLOATS);
    // The JIT may compile a long loop before it has seen what follows. Unless a cast tells it the class of the sums
    // there,
    // their stores are calls, for which it keeps some sums in memory, and the loop takes twice as long.
    private static final Class<? extends FloatVector> VECTOR = ZERO.getClass();
    // AVX-512 has them, and its vector is a whole line.
    private static final boolean HAS_32_REGISTERS = FLOATS.length() == INTS_PER_LINE;

    private VectorGemm() {}

    static void multiply(QuantisedMatrix matrix, int groups, Workspace room) {
        for (int tile = 0; tile < matrix.paddedColumns() / TILE; tile++) {
            if (HAS_32_REGISTERS) {
                for (int group = 0; group < groups; group++) {
                    multiplyFourBytes(matrix, tile, room, group);
                }
            } else {
                multiplyInParts(matrix, tile, room, groups);
            }
        }
    }

    private static void multiplyInParts(QuantisedMatrix matrix, int tile, Workspace room, int groups) {
        for (int lane = 0; lane < INTS_PER_LINE; lane += FLOATS.length()) {
            for (int part = 0; part < Integer.BYTES; part += 2) {
                for (int group = 0; group < groups; group++) {
                    multiplyTwoBytes(matrix, tile, lane, part, room, group);
                }
            }
        }
    }

    /** Takes twice the registers of the other tile, and is a third faster where there are so many. */
    private static void multiplyFourBytes(QuantisedMatrix matrix, int tile, Workspace room, int group) {
        int[] lines = matrix.lines();
        float[] factors = room.factors[group];
        int from = tile * matrix.rows() * INTS_PER_LINE;
        FloatVector sum00 = FloatVector.zero(FLOATS);
        FloatVector sum01 = sum00;
        FloatVector sum02 = sum00;
        FloatVector sum03 = sum00;
        FloatVector sum10 = sum00;
        FloatVector sum11 = sum00;
        FloatVector sum12 = sum00;
        FloatVector sum13 = sum00;
        FloatVector sum20 = sum00;
        FloatVector sum21 = sum00;
        FloatVector sum22 = sum00;
        FloatVector sum23 = sum00;
        FloatVector sum30 = sum00;
        FloatVector sum31 = sum00;
        FloatVector sum32 = sum00;
        FloatVector sum33 = sum00;
        for (int k = 0, end = matrix.rows() * GROUP; k < end; k += GROUP) {
            IntVector codes = IntVector.fromArray(INTS, lines, from + k * (INTS_PER_LINE / GROUP));
            FloatVector first = (FloatVector) codes.convertShape(I2F, FLOATS, 0);
            FloatVector second = (FloatVector) codes.lanewise(LSHL, Byte.SIZE).convertShape(I2F, FLOATS, 0);
            FloatVector third =
                    (FloatVector) codes.lanewise(LSHL, 2 * Byte.SIZE).convertShape(I2F, FLOATS, 0);
            FloatVector fourth =
                    (FloatVector) codes.lanewise(LSHL, 3 * Byte.SIZE).convertShape(I2F, FLOATS, 0);
            FloatVector factor = FloatVector.broadcast(FLOATS, factors[k]);
            sum00 = first.fma(factor, sum00);
            sum01 = second.fma(factor, sum01);
            sum02 = third.fma(factor, sum02);
            sum03 = fourth.fma(factor, sum03);
            factor = FloatVector.broadcast(FLOATS, factors[k + 1]);
            sum10 = first.fma(factor, sum10);
            sum11 = second.fma(factor, sum11);
            sum12 = third.fma(factor, sum12);
            sum13 = fourth.fma(factor, sum13);
            factor = FloatVector.broadcast(FLOATS, factors[k + 2]);
            sum20 = first.fma(factor, sum20);
            sum21 = second.fma(factor, sum21);
            sum22 = third.fma(factor, sum22);
            sum23 = fourth.fma(factor, sum23);
            factor = FloatVector.broadcast(FLOATS, factors[k + 3]);
            sum30 = first.fma(factor, sum30);
            sum31 = second.fma(factor, sum31);
            sum32 = third.fma(factor, sum32);
            sum33 = fourth.fma(factor, sum33);
        }
        int at = tile * TILE;
        VECTOR.cast(ZERO.add(sum00)).intoArray(room.sums[group * GROUP], at);
        VECTOR.cast(ZERO.add(sum01)).intoArray(room.sums[group * GROUP], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum02)).intoArray(room.sums[group * GROUP], at + 2 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum03)).intoArray(room.sums[group * GROUP], at + 3 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum10)).intoArray(room.sums[group * GROUP + 1], at);
        VECTOR.cast(ZERO.add(sum11)).intoArray(room.sums[group * GROUP + 1], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum12)).intoArray(room.sums[group * GROUP + 1], at + 2 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum13)).intoArray(room.sums[group * GROUP + 1], at + 3 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum20)).intoArray(room.sums[group * GROUP + 2], at);
        VECTOR.cast(ZERO.add(sum21)).intoArray(room.sums[group * GROUP + 2], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum22)).intoArray(room.sums[group * GROUP + 2], at + 2 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum23)).intoArray(room.sums[group * GROUP + 2], at + 3 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum30)).intoArray(room.sums[group * GROUP + 3], at);
        VECTOR.cast(ZERO.add(sum31)).intoArray(room.sums[group * GROUP + 3], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum32)).intoArray(room.sums[group * GROUP + 3], at + 2 * INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum33)).intoArray(room.sums[group * GROUP + 3], at + 3 * INTS_PER_LINE);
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
        VECTOR.cast(ZERO.add(sum00)).intoArray(room.sums[group * GROUP], at);
        VECTOR.cast(ZERO.add(sum01)).intoArray(room.sums[group * GROUP], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum10)).intoArray(room.sums[group * GROUP + 1], at);
        VECTOR.cast(ZERO.add(sum11)).intoArray(room.sums[group * GROUP + 1], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum20)).intoArray(room.sums[group * GROUP + 2], at);
        VECTOR.cast(ZERO.add(sum21)).intoArray(room.sums[group * GROUP + 2], at + INTS_PER_LINE);
        VECTOR.cast(ZERO.add(sum30)).intoArray(room.sums[group * GROUP + 3], at);
        VECTOR.cast(ZERO.add(sum31)).intoArray(room.sums[group * GROUP + 3], at + INTS_PER_LINE);
    }
}
