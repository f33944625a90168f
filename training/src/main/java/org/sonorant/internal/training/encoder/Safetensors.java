package org.sonorant.internal.training.encoder;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** A file of named tensors of 32-bit floats: the length of a JSON header, the header, and the values. */
public final class Safetensors {
    private record Entry(String type, int[] shape, int[] offsets) {}

    private final Map<String, Entry> entries = new HashMap<>();
    private final ByteBuffer data;

    public Safetensors(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        long length = bytes.remaining() < Long.BYTES ? -1 : bytes.getLong();
        if (length < 2 || length > bytes.remaining()) {
            throw new IOException(file + ": not a safetensors file");
        }
        try (JsonParser header = new JsonFactory().createParser(bytes.array(), Long.BYTES, (int) length)) {
            header.nextToken();
            while (header.nextToken() == JsonToken.FIELD_NAME) {
                entries.put(header.currentName(), readEntry(header));
            }
        } catch (JsonProcessingException e) {
            throw new IOException(file + ": its header is damaged", e);
        }
        data = bytes.position(Long.BYTES + (int) length).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    public boolean has(String name) {
        return entries.containsKey(name);
    }

    /**
     * Returns all values of a tensor, the last index changing fastest.
     *
     * @throws IllegalArgumentException if the file lacks it, or a part of it
     */
    public float[] values(String name) {
        Entry entry = entry(name);
        long count = Arrays.stream(entry.shape()).asLongStream().reduce(1, (one, other) -> one * other);
        int[] offsets = entry.offsets();
        if (!entry.type().equals("F32")
                || offsets.length != 2
                || offsets[0] < 0
                || offsets[1] > data.limit()
                || offsets[1] - offsets[0] != count * Float.BYTES) {
            throw new IllegalArgumentException(name + " is cut off, or not of 32-bit floats");
        }
        float[] values = new float[(int) count];
        data.position(offsets[0]).asFloatBuffer().get(values);
        return values;
    }

    /** Returns a tensor's values for each value of its first index. */
    public float[][] rows(String name) {
        float[] values = values(name);
        float[][] rows = new float[entry(name).shape()[0]][];
        int size = values.length / Math.max(1, rows.length);
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * size, (row + 1) * size));
        return rows;
    }

    private Entry entry(String name) {
        Entry entry = entries.get(name);
        if (entry == null || entry.shape().length == 0) {
            throw new IllegalArgumentException("it has no tensor " + name);
        }
        return entry;
    }

    private static Entry readEntry(JsonParser header) throws IOException {
        String type = "";
        int[] shape = {};
        int[] offsets = {};
        header.nextToken();
        while (header.nextToken() == JsonToken.FIELD_NAME) {
            header.nextToken();
            switch (header.currentName()) {
                case "dtype" -> type = header.getText();
                case "shape" -> shape = readInts(header);
                case "data_offsets" -> offsets = readInts(header);
                default -> header.skipChildren();
            }
        }
        return new Entry(type, shape, offsets);
    }

    private static int[] readInts(JsonParser header) throws IOException {
        IntStream.Builder values = IntStream.builder();
        while (header.nextToken() == JsonToken.VALUE_NUMBER_INT) {
            values.add(header.getIntValue());
        }
        return values.build().toArray();
    }
}
