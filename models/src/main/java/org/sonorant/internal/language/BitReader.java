package org.sonorant.internal.language;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads what {@link BitWriter} wrote. */
final class BitReader {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private long position;

    BitReader(byte[] bytes) {
        this.bytes = bytes;
    }

    int read(int width) {
        int value = (int) (window() & ((1L << width) - 1));
        position += width;
        return value;
    }

    int readGolomb(int scale) {
        long window = window();
        int zeros = Long.numberOfTrailingZeros(window);
        int width = zeros + scale;
        position += zeros + 1 + width;
        return (int) (window >>> (zeros + 1) & ((1L << width) - 1)) + (1 << width) - (1 << scale);
    }

    /** Returns at least the next 57 bits. */
    private long window() {
        return (long) LONGS.get(bytes, (int) (position >>> 3)) >>> (position & 7);
    }
}
