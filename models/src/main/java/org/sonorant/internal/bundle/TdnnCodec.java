package org.sonorant.internal.bundle;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.frontend.Tdnn;
import org.sonorant.internal.frontend.Tdnn.Block;

/** Reads the time-delay network of an earlier model. A row of a matrix is 16-bit multiples of one step. */
final class TdnnCodec {
    private TdnnCodec() {}

    static Tdnn read(BinaryReader in) {
        return new Tdnn(
                in.readInt(), readMatrix(in), in.readFloats(), in.readList(() -> readBlock(in)), readMatrix(in));
    }

    private static Block readBlock(BinaryReader in) {
        return new Block(readMatrix(in), readMatrix(in), in.readFloats(), readMatrix(in), in.readInt() != 0);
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
