package org.sonorant.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * Stores an array with much repetition in compressed slices, so that reading needs no second copy of it. What fills no
 * slice stays as it is.
 */
public final class DeflatedLongs {
    static final int SLICE = 1 << 13;

    private DeflatedLongs() {}

    public static void write(long[] values, BinaryWriter out) {
        out.writeInt(values.length);
        IntStream.range(0, values.length / SLICE)
                .parallel()
                .mapToObj(slice -> deflated(values, slice * SLICE))
                .toList()
                .forEach(out::writeBytes);
        out.writeLongs(Arrays.copyOfRange(values, values.length - values.length % SLICE, values.length));
    }

    /** Reads what {@link #write} wrote. The length is not checked, so it is only for a cache. */
    public static long[] read(BinaryReader in) {
        long[] values = new long[in.readInt()];
        ByteBuffer slice = newSlice();
        Inflater inflater = new Inflater(true);
        try {
            for (int from = 0; from + SLICE <= values.length; from += SLICE) {
                inflater.reset();
                inflater.setInput(in.readBytes());
                inflater.inflate(slice.clear());
                slice.flip().asLongBuffer().get(values, from, SLICE);
            }
            long[] rest = in.readLongs();
            System.arraycopy(rest, 0, values, values.length - rest.length, rest.length);
            return values;
        } catch (DataFormatException e) {
            throw new IllegalArgumentException("it can't be inflated", e);
        } finally {
            inflater.end();
        }
    }

    private static byte[] deflated(long[] values, int from) {
        ByteBuffer slice = newSlice();
        slice.asLongBuffer().put(values, from, SLICE);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        try {
            deflater.setInput(slice);
            deflater.finish();
            // What can't be compressed grows by a few bytes.
            byte[] bytes = new byte[2 * slice.capacity()];
            return Arrays.copyOf(bytes, deflater.deflate(bytes));
        } finally {
            deflater.end();
        }
    }

    private static ByteBuffer newSlice() {
        return ByteBuffer.allocate(SLICE * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    }
}
