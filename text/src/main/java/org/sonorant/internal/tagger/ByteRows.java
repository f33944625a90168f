package org.sonorant.internal.tagger;

/** A table of 8-bit numbers with a scale for each row, as the tagger's embeddings and weights are stored. */
public record ByteRows(byte[] codes, float[] scales) {
    public ByteRows {
        if (scales.length == 0 || codes.length == 0 || codes.length % scales.length != 0) {
            throw new IllegalArgumentException("a table of the tagger has no whole number of rows");
        }
    }

    public float[][] toFloats() {
        float[][] rows = new float[scales.length][width()];
        for (int row = 0; row < rows.length; row++) {
            addRow(row, rows[row]);
        }
        return rows;
    }

    int width() {
        return codes.length / scales.length;
    }

    void addRow(int row, float[] sums) {
        for (int i = 0, at = row * sums.length; i < sums.length; i++) {
            sums[i] += scales[row] * codes[at + i];
        }
    }
}
