package org.sonorant.internal.training.encoder;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.sonorant.internal.format.AtomicFile;

/** Collects tensors of floats for one safetensors file. Their names must need no escaping in JSON. */
final class SafetensorsWriter {
    interface Cells {
        float at(int row, int column);
    }

    private final StringJoiner header = new StringJoiner(",", "{", "}");
    private final List<float[]> tensors = new ArrayList<>();
    private int dataBytes;

    void add(String name, float[] vector) {
        add(name, new int[] {vector.length}, vector);
    }

    void add(String name, int rows, float[] matrix) {
        add(name, new int[] {rows, matrix.length / rows}, matrix);
    }

    void add(String name, int rows, int columns, Cells cells) {
        float[] matrix = new float[rows * columns];
        for (int at = 0; at < matrix.length; at++) {
            matrix[at] = cells.at(at / columns, at % columns);
        }
        add(name, rows, matrix);
    }

    void write(Path file) throws IOException {
        byte[] json = header.toString().getBytes(US_ASCII);
        ByteBuffer bytes =
                ByteBuffer.allocate(Long.BYTES + json.length + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        tensors.forEach(bytes.putLong(json.length).put(json).asFloatBuffer()::put);
        AtomicFile.write(file, bytes.array());
    }

    private void add(String name, int[] shape, float[] values) {
        int start = dataBytes;
        dataBytes = Math.addExact(start, Math.multiplyExact(Float.BYTES, values.length));
        header.add(String.format(
                Locale.ROOT,
                "\"%s\":{\"dtype\":\"F32\",\"shape\":%s,\"data_offsets\":[%d,%d]}",
                name,
                Arrays.toString(shape),
                start,
                dataBytes));
        tensors.add(values);
    }
}
