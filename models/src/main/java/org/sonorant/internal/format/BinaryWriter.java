package org.sonorant.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/** Writes the body of a file, little-endian. Arrays and strings carry their length. */
public final class BinaryWriter {
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private final OutputStream sink;

    /** A failure of the sink comes out of any method as an {@link UncheckedIOException}. */
    BinaryWriter(OutputStream sink) {
        this.sink = sink;
    }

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
        copy(values.length, Character.BYTES, (from, count) -> buffer.asCharBuffer()
                .put(values, from, count));
    }

    public void writeInts(int[] values) {
        writeInt(values.length);
        copy(values.length, Integer.BYTES, (from, count) -> buffer.asIntBuffer().put(values, from, count));
    }

    public void writeLongs(long[] values) {
        writeInt(values.length);
        copy(values.length, Long.BYTES, (from, count) -> buffer.asLongBuffer().put(values, from, count));
    }

    public void writeFloats(float[] values) {
        writeInt(values.length);
        copy(values.length, Float.BYTES, (from, count) -> buffer.asFloatBuffer().put(values, from, count));
    }

    public void writeString(String value) {
        writeBytes(value.getBytes(UTF_8));
    }

    public void writeStrings(List<String> values) {
        writeList(values, this::writeString);
    }

    /** Each item must take at least four bytes. */
    public <T> void writeList(List<T> items, Consumer<T> writer) {
        writeInt(items.size());
        items.forEach(writer);
    }

    void writeRaw(byte[] values) {
        copy(values.length, 1, (from, count) -> buffer.put(buffer.position(), values, from, count));
    }

    /** Ends the file with the checksum of all before it. */
    void finish() {
        drain();
        writeInt((int) checksum.getValue());
        drain();
    }

    private void copy(int length, int itemBytes, Slice slice) {
        for (int done = 0, count; done < length; done += count) {
            count = Math.min(length - done, room(itemBytes).remaining() / itemBytes);
            slice.copy(done, count);
            buffer.position(buffer.position() + count * itemBytes);
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            drain();
        }
        return buffer;
    }

    private void drain() {
        checksum.update(buffer.array(), 0, buffer.position());
        try {
            sink.write(buffer.array(), 0, buffer.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.clear();
    }
}
