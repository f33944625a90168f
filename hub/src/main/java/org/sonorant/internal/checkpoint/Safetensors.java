package org.sonorant.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Named tensors in one or more files, each the length of a JSON header, the header, and the values. Values are read
 * when asked for, so a large model is never in memory twice. A tensor that is missing or unusable is an
 * IllegalArgumentException.
 */
public final class Safetensors {
    private static final int LONGEST_HEADER = 100_000_000;

    private record Entry(Path file, String type, int[] shape, long start, long bytes) {}

    private final Map<String, Entry> entries = new HashMap<>();

    public Safetensors(Path file) throws IOException {
        this(List.of(file));
    }

    /** Takes the shards of one model. */
    public Safetensors(List<Path> files) throws IOException {
        for (Path file : files) {
            try {
                readHeader(file);
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new IOException(file + ": its header is damaged; get it again", e);
            }
        }
    }

    public boolean has(String name) {
        return entries.containsKey(name);
    }

    public Set<String> names() {
        return Set.copyOf(entries.keySet());
    }

    public int[] shape(String name) {
        return entry(name).shape().clone();
    }

    /** Returns all values of a tensor, the last index changing fastest. */
    public float[] values(String name) {
        return read(name, 0, entry(name).shape()[0]);
    }

    /** Returns a tensor's values for each value of its first index. */
    public float[][] rows(String name) {
        return rows(name, 0, entry(name).shape()[0]);
    }

    /** Returns some of the {@link #rows(String) rows}. */
    public float[][] rows(String name, int first, int count) {
        float[][] rows = new float[count][];
        // Small pieces die young, while a whole tensor would grow the heap.
        int step = (int) Math.max(1, (1 << 16) / Math.max(1, rowSize(entry(name))));
        for (int done = 0; done < count; done += step) {
            int some = Math.min(step, count - done);
            float[] values = read(name, first + done, some);
            for (int row = 0, size = values.length / some; row < some; row++) {
                rows[done + row] = Arrays.copyOfRange(values, row * size, (row + 1) * size);
            }
        }
        return rows;
    }

    private float[] read(String name, int firstRow, int rows) {
        Entry entry = entry(name);
        int size =
                switch (entry.type()) {
                    case "F32" -> Float.BYTES;
                    case "F16", "BF16" -> Short.BYTES;
                    default ->
                        throw new IllegalArgumentException(
                                name + " is of the type " + entry.type() + ", and not of F32, F16 or BF16");
                };
        long rowBytes = rowSize(entry) * size;
        if (rowBytes * entry.shape()[0] != entry.bytes() || rowBytes * rows > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("the size of " + name + " does not fit its shape");
        }
        try {
            ByteBuffer bytes = bytes(entry.file(), entry.start() + firstRow * rowBytes, (int) (rows * rowBytes));
            return finite(name, floats(bytes, entry.type(), bytes.remaining() / size));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static float[] floats(ByteBuffer bytes, String type, int count) {
        float[] values = new float[count];
        if (type.equals("F32")) {
            bytes.asFloatBuffer().get(values);
            return values;
        }
        boolean half = type.equals("F16");
        for (int i = 0; i < count; i++) {
            short bits = bytes.getShort();
            values[i] = half ? HalfFloats.decode(bits) : Float.intBitsToFloat(bits << Short.SIZE);
        }
        return values;
    }

    private static float[] finite(String name, float[] values) {
        for (float value : values) {
            if (!Float.isFinite(value)) {
                throw new IllegalArgumentException(name + " is damaged, as it holds " + value);
            }
        }
        return values;
    }

    private static long rowSize(Entry entry) {
        return Arrays.stream(entry.shape()).skip(1).asLongStream().reduce(1, (one, other) -> one * other);
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null || entry.shape().length == 0) {
            throw new IllegalArgumentException("it has no tensor " + name);
        }
        return entry;
    }

    private void readHeader(Path file) throws IOException {
        long size = Files.size(file);
        long length = size < Long.BYTES ? -1 : bytes(file, 0, Long.BYTES).getLong();
        if (length < 2 || length > Math.min(LONGEST_HEADER, size - Long.BYTES)) {
            boolean pointer = size < 1024 && new String(Files.readAllBytes(file), UTF_8).contains("git-lfs");
            throw new IOException(file
                    + (pointer
                            ? ": only a pointer of Git LFS; run 'git lfs pull' in its folder"
                            : ": not a safetensors file"));
        }
        byte[] text = bytes(file, Long.BYTES, (int) length).array();
        JsonObject header = JsonObject.read(new ByteArrayInputStream(text), file);
        long data = Long.BYTES + length;
        for (String name : header.names()) {
            if (name.equals("__metadata__")) {
                continue;
            }
            JsonObject tensor = header.object(name);
            long[] offsets = tensor.numbers("data_offsets");
            int[] shape = Arrays.stream(tensor.numbers("shape"))
                    .mapToInt(Math::toIntExact)
                    .toArray();
            if (offsets.length != 2 || offsets[0] < 0 || Arrays.stream(shape).anyMatch(side -> side < 0)) {
                throw new IllegalArgumentException(name);
            }
            if (offsets[1] > size - data) {
                throw new IOException(
                        file + ": cut off at " + size + " bytes, before the end of " + name + "; get it again");
            }
            entries.put(name, new Entry(file, tensor.text("dtype"), shape, data + offsets[0], offsets[1] - offsets[0]));
        }
    }

    private static ByteBuffer bytes(Path file, long start, int count) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
        try (FileChannel channel = FileChannel.open(file)) {
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, start + bytes.position()) < 0) {
                    throw new EOFException(file + ": cut off while it was read");
                }
            }
        }
        return bytes.flip();
    }
}
