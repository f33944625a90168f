package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;

/** Reads what {@link BinaryWriter} wrote. Each length is checked against the bytes left before it is allocated. */
public final class BinaryReader {
    private final ByteBuffer buffer;
    private final int version;

    BinaryReader(ByteBuffer buffer, int version) {
        this.buffer = buffer;
        this.version = version;
    }

    /** Returns the format version that the file was written in. */
    public int version() {
        return version;
    }

    public int readInt() {
        return buffer.getInt();
    }

    public long readLong() {
        return buffer.getLong();
    }

    public float readFloat() {
        return buffer.getFloat();
    }

    /** Reads a count of items, each of which takes at least {@code itemBytes} in the rest of the file. */
    public int readCount(int itemBytes) {
        int count = buffer.getInt();
        if (count < 0 || (long) count * itemBytes > buffer.remaining()) {
            throw new IllegalArgumentException("a length of " + count + " does not fit in the file");
        }
        return count;
    }

    public byte[] readBytes() {
        byte[] values = new byte[readCount(1)];
        buffer.get(values);
        return values;
    }

    public char[] readChars() {
        char[] values = new char[readCount(Character.BYTES)];
        buffer.asCharBuffer().get(values);
        skip(values.length * Character.BYTES);
        return values;
    }

    public int[] readInts() {
        int[] values = new int[readCount(Integer.BYTES)];
        buffer.asIntBuffer().get(values);
        skip(values.length * Integer.BYTES);
        return values;
    }

    public float[] readFloats() {
        float[] values = new float[readCount(Float.BYTES)];
        buffer.asFloatBuffer().get(values);
        skip(values.length * Float.BYTES);
        return values;
    }

    public String readString() {
        return new String(readBytes(), UTF_8);
    }

    public List<String> readStrings() {
        String[] values = new String[readCount(Integer.BYTES)];
        for (int i = 0; i < values.length; i++) {
            values[i] = readString();
        }
        return List.of(values);
    }

    private void skip(int bytes) {
        buffer.position(buffer.position() + bytes);
    }
}
