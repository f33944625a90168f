package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.frontend.Tdnn;
import org.sonorant.internal.frontend.Tdnn.Block;

/** Stores a front end's network. A row of a matrix is 16-bit multiples of one step. */
final class TdnnCodec {
    private TdnnCodec() {}

    static void write(Tdnn network, BinaryWriter out) {
        out.writeInt(network.stride());
        writeMatrix(network.stem(), out);
        out.writeFloats(network.stemBias());
        out.writeInt(network.blocks().size());
        for (Block block : network.blocks()) {
            writeMatrix(block.widening(), out);
            writeMatrix(block.taps(), out);
            out.writeFloats(block.bias());
            writeMatrix(block.narrowing(), out);
            out.writeInt(block.waits() ? 1 : 0);
        }
        writeMatrix(network.bottleneck(), out);
    }

    static Tdnn read(BinaryReader in) {
        return new Tdnn(
                in.readInt(), readMatrix(in), in.readFloats(), in.readList(() -> readBlock(in)), readMatrix(in));
    }

    private static Block readBlock(BinaryReader in) {
        return new Block(readMatrix(in), readMatrix(in), in.readFloats(), readMatrix(in), in.readInt() != 0);
    }

    private static void writeMatrix(float[][] matrix, BinaryWriter out) {
        out.writeInt(matrix.length);
        for (float[] row : matrix) {
            float step = step(row);
            char[] codes = new char[row.length];
            for (int i = 0; i < row.length; i++) {
                codes[i] = (char) Math.round(row[i] / step);
            }
            out.writeFloat(step);
            out.writeChars(codes);
        }
    }

    /** With a power of two, a network that was read is written as the same bytes, which {@code model add} compares. */
    private static float step(float[] row) {
        float largest = 0x1p-100f;
        for (float value : row) {
            largest = Math.max(largest, Math.abs(value));
        }
        float step = Math.scalb(1f, Math.getExponent(largest) - (Short.SIZE - 2));
        return Math.round(largest / step) > Short.MAX_VALUE ? 2 * step : step;
    }

    private static float[][] readMatrix(BinaryReader in) {
        float[][] matrix = new float[in.readCount(Float.BYTES + Integer.BYTES)][];
        for (int row = 0; row < matrix.length; row++) {
            float step = in.readFloat();
            char[] codes = in.readChars();
            matrix[row] = new float[codes.length];
            for (int i = 0; i < codes.length; i++) {
                matrix[row][i] = step * (short) codes[i];
            }
        }
        return matrix;
    }
}
