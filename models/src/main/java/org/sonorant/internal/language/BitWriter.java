package org.sonorant.internal.language;

import java.io.ByteArrayOutputStream;

/** Writes numbers of any width into bytes, lowest bit first. */
final class BitWriter {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private long pending;
    private int pendingBits;

    /** Writes the low {@code width} bits of a value. */
    void write(int value, int width) {
        pending |= (value & ((1L << width) - 1)) << pendingBits;
        for (pendingBits += width; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
            bytes.write((int) pending);
            pending >>>= Byte.SIZE;
        }
    }

    /** Writes an exponential Golomb code, which is shortest for values of about {@code scale} bits. */
    void writeGolomb(int value, int scale) {
        int shifted = value + (1 << scale);
        int width = bitLength(shifted) - 1;
        write(1 << (width - scale), width - scale + 1);
        write(shifted, width);
    }

    static int golombLength(int value, int scale) {
        return 2 * bitLength(value + (1 << scale)) - 1 - scale;
    }

    static int bitLength(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }

    /** Pads the end, so that {@link BitReader} can always load eight bytes at once. */
    byte[] finish() {
        for (int i = 0; i <= Long.BYTES; i++) {
            write(0, Byte.SIZE);
        }
        return bytes.toByteArray();
    }
}
