package org.sonorant.internal.language;

import java.util.function.IntUnaryOperator;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/** An array of numbers from 0 up, each in as many bits as the highest needs. */
final class PackedInts {
    private final int width;
    private final long mask;
    private final long[] words;

    private PackedInts(int width, long[] words) {
        this.width = width;
        this.words = words;
        mask = (1L << width) - 1;
    }

    /** Makes one of zeros. A spare word at the end lets every value be read from two. */
    static PackedInts zeros(int size, int highest) {
        int width = Integer.SIZE - Integer.numberOfLeadingZeros(highest);
        return new PackedInts(width, new long[(int) ((long) size * width / Long.SIZE) + 2]);
    }

    static PackedInts of(int size, int highest, IntUnaryOperator values) {
        PackedInts packed = zeros(size, highest);
        for (int index = 0; index < size; index++) {
            packed.fill(index, values.applyAsInt(index));
        }
        return packed;
    }

    static PackedInts readFrom(BinaryReader in) {
        return new PackedInts(in.readInt(), in.readLongs());
    }

    void writeTo(BinaryWriter out) {
        out.writeInt(width);
        out.writeLongs(words);
    }

    int get(int index) {
        long bit = (long) index * width;
        int at = (int) (bit >>> 6);
        // Shifts count modulo 64, so the high part takes two in order to vanish when it must.
        return (int) ((words[at] >>> bit | words[at + 1] << 1 << ~bit) & mask);
    }

    /** Sets a value that is still zero. */
    void fill(int index, int value) {
        long bit = (long) index * width;
        int at = (int) (bit >>> 6);
        words[at] |= (long) value << bit;
        words[at + 1] |= (long) value >>> 1 >>> ~bit;
    }
}
