package org.sonorant.internal.neural;

/** A table of 8-bit numbers with a scale for each row, as small networks store their embeddings and weights. */
public record ByteRows(byte[] codes, float[] scales) {
    public ByteRows {
        if (scales.length == 0 || codes.length == 0 || codes.length % scales.length != 0) {
            throw new IllegalArgumentException("a table has no whole number of rows");
        }
    }

    public float[][] toFloats() {
        float[][] rows = new float[scales.length][width()];
        for (int row = 0; row < rows.length; row++) {
            addRow(row, rows[row]);
        }
        return rows;
    }

    /** Returns the layer whose weights these are, with a row for each input. */
    public Linear toLinear(float[] bias) {
        return new Linear(new QuantisedMatrix(toFloats()), bias);
    }

    public int width() {
        return codes.length / scales.length;
    }

    /** Returns a row times the start of a vector. Four sums don't wait for each other. */
    public float dot(int row, float[] vector) {
        int width = width();
        int at = row * width;
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        int i = 0;
        for (; i + 3 < width; i += 4) {
            first += codes[at + i] * vector[i];
            second += codes[at + i + 1] * vector[i + 1];
            third += codes[at + i + 2] * vector[i + 2];
            fourth += codes[at + i + 3] * vector[i + 3];
        }
        for (; i < width; i++) {
            first += codes[at + i] * vector[i];
        }
        return scales[row] * (first + second + third + fourth);
    }

    /** Adds a row to the start of some sums. */
    public void addRow(int row, float[] sums) {
        for (int i = 0, width = width(), at = row * width; i < width; i++) {
            sums[i] += scales[row] * codes[at + i];
        }
    }
}
