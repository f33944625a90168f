package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Writes the body of a file, little-endian. Arrays and strings carry their length. */
public final class BinaryWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);

    BinaryWriter() {}

    public void writeInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void writeLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    public void writeFloat(float value) {
        room(Float.BYTES).putFloat(value);
    }

    public void writeBytes(byte[] values) {
        writeInt(values.length);
        writeRaw(values);
    }

    public void writeChars(char[] values) {
        writeInt(values.length);
        for (char value : values) {
            room(Character.BYTES).putChar(value);
        }
    }

    public void writeInts(int[] values) {
        writeInt(values.length);
        for (int value : values) {
            writeInt(value);
        }
    }

    public void writeFloats(float[] values) {
        writeInt(values.length);
        for (float value : values) {
            writeFloat(value);
        }
    }

    public void writeString(String value) {
        writeBytes(value.getBytes(UTF_8));
    }

    public void writeStrings(List<String> values) {
        writeInt(values.size());
        values.forEach(this::writeString);
    }

    void writeRaw(byte[] values) {
        room(values.length).put(values);
    }

    ByteBuffer written() {
        return buffer.duplicate().flip();
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.max(2 * buffer.capacity(), buffer.position() + bytes);
            buffer =
                    ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }
}
