package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads what {@link BinaryWriter} wrote, through a small window, so that a file is never in memory beside its arrays.
 * Each length is checked against the bytes left before it is allocated.
 */
public final class BinaryReader {
    private final ByteBuffer window;
    private final ReadableByteChannel source;
    private final int version;
    private long unread;

    /**
     * Takes the {@code size} bytes from a file's version to its checksum. A failure of the source comes out of any method
     * as an {@link UncheckedIOException}.
     */
    BinaryReader(ReadableByteChannel source, long size, ByteBuffer window) {
        this.source = source;
        this.window = window.clear().flip();
        unread = size;
        version = readInt();
    }

    /** Returns the format version that the file was written in. */
    public int version() {
        return version;
    }

    public int readInt() {
        return holding(Integer.BYTES).getInt();
    }

    public long readLong() {
        return holding(Long.BYTES).getLong();
    }

    public float readFloat() {
        return holding(Float.BYTES).getFloat();
    }

    /** Reads a count of items, each of which takes at least {@code itemBytes} in the rest of the file. */
    public int readCount(int itemBytes) {
        int count = readInt();
        if (count < 0 || (long) count * itemBytes > remaining()) {
            throw new IllegalArgumentException("a length of " + count + " does not fit in the file");
        }
        return count;
    }

    public byte[] readBytes() {
        byte[] values = new byte[readCount(1)];
        fill(values.length, 1, (from, count) -> window.get(window.position(), values, from, count));
        return values;
    }

    public char[] readChars() {
        char[] values = new char[readCount(Character.BYTES)];
        fill(values.length, Character.BYTES, (from, count) -> window.asCharBuffer()
                .get(values, from, count));
        return values;
    }

    public int[] readInts() {
        int[] values = new int[readCount(Integer.BYTES)];
        fill(values.length, Integer.BYTES, (from, count) -> window.asIntBuffer().get(values, from, count));
        return values;
    }

    public long[] readLongs() {
        long[] values = new long[readCount(Long.BYTES)];
        fill(values.length, Long.BYTES, (from, count) -> window.asLongBuffer().get(values, from, count));
        return values;
    }

    public float[] readFloats() {
        float[] values = new float[readCount(Float.BYTES)];
        fill(values.length, Float.BYTES, (from, count) -> window.asFloatBuffer().get(values, from, count));
        return values;
    }

    public String readString() {
        return new String(readBytes(), UTF_8);
    }

    public List<String> readStrings() {
        return readList(this::readString);
    }

    public <T> List<T> readList(Supplier<T> reader) {
        return readEach(reader).toList();
    }

    /** Reads a list as the stream is used up, which must happen before anything else is read. */
    public <T> Stream<T> readEach(Supplier<T> reader) {
        return IntStream.range(0, readCount(Integer.BYTES)).mapToObj(item -> reader.get());
    }

    long remaining() {
        return unread + window.remaining();
    }

    private void fill(int length, int itemBytes, Slice slice) {
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(length - done, holding(itemBytes).remaining() / itemBytes);
            slice.copy(done, count);
            window.position(window.position() + count * itemBytes);
        }
    }

    private ByteBuffer holding(int bytes) {
        if (window.remaining() < bytes) {
            refill(bytes);
        }
        return window;
    }

    private void refill(int bytes) {
        window.compact().limit((int) Math.min(window.capacity(), window.position() + unread));
        try {
            while (window.position() < bytes) {
                int count = window.hasRemaining() ? source.read(window) : -1;
                if (count < 0) {
                    throw new BufferUnderflowException();
                }
                unread -= count;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        window.flip();
    }
}
