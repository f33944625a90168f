package org.sonorant.internal.bundle;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sonorant.internal.checkpoint.HalfFloats;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.neural.NamedTensors;
import org.sonorant.internal.neural.QuantisedMatrix;

/** Stores named tensors: matrices in 8 bits, and the small ones in half precision. */
final class TensorCodec {
    // The codes of a matrix this narrow, as LoRA's are, fill only the upper half of each int.
    private static final int NARROW_COLUMNS = 32;

    private TensorCodec() {}

    static void write(NamedTensors tensors, BinaryWriter out) {
        writeMap(tensors.floats(), values -> out.writeChars(HalfFloats.encode(values)), out);
        writeMap(tensors.matrices(), matrix -> write(matrix, out), out);
    }

    static NamedTensors read(BinaryReader in) {
        return new NamedTensors(
                readMap(() -> HalfFloats.decode(in.readChars()), in), readMap(() -> readMatrix(in), in));
    }

    static void write(QuantisedMatrix matrix, BinaryWriter out) {
        out.writeInt(matrix.columns());
        out.writeFloats(matrix.steps());
        int[] lines = matrix.lines();
        if (matrix.columns() > NARROW_COLUMNS) {
            out.writeInts(lines);
            return;
        }
        char[] upperHalves = new char[lines.length];
        for (int i = 0; i < lines.length; i++) {
            upperHalves[i] = (char) (lines[i] >>> Character.SIZE);
        }
        out.writeChars(upperHalves);
    }

    static QuantisedMatrix readMatrix(BinaryReader in) {
        int columns = in.readInt();
        float[] steps = in.readFloats();
        if (columns > NARROW_COLUMNS) {
            return new QuantisedMatrix(columns, steps, in.readInts());
        }
        char[] upperHalves = in.readChars();
        int[] lines = new int[upperHalves.length];
        for (int i = 0; i < lines.length; i++) {
            lines[i] = upperHalves[i] << Character.SIZE;
        }
        return new QuantisedMatrix(columns, steps, lines);
    }

    private static <T> void writeMap(Map<String, T> tensors, Consumer<T> writer, BinaryWriter out) {
        out.writeList(List.copyOf(tensors.entrySet()), named -> {
            out.writeString(named.getKey());
            writer.accept(named.getValue());
        });
    }

    private static <T> SortedMap<String, T> readMap(Supplier<T> reader, BinaryReader in) {
        SortedMap<String, T> tensors = new TreeMap<>();
        for (int left = in.readCount(Integer.BYTES); left > 0; left--) {
            String name = in.readString();
            // A matrix's name is also that of a file in the cache.
            if (!name.matches("\\w[\\w.]*")) {
                throw new IllegalArgumentException("a tensor can't be named " + name);
            }
            tensors.put(name, reader.get());
        }
        return tensors;
    }
}
