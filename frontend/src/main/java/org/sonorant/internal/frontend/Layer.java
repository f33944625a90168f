package org.sonorant.internal.frontend;

/** One of a network's matrices, ready for decoding. Any thread may use it with a workspace of its own. */
final class Layer {
    /** Room for the products of layers of up to some size. */
    record Workspace(int[] rows, float[] factors, float[] sums) {
        Workspace(int size) {
            this(new int[size], new float[size], new float[size + QuantisedMatrix.TILE]);
        }
    }

    private final QuantisedMatrix matrix;
    private final Gemv rowSums;

    Layer(float[][] weights) {
        matrix = new QuantisedMatrix(weights);
        rowSums = Gemv.of(matrix);
    }

    /** Adds a vector times the matrix to {@code sums}. Most wide values are zero, and their rows need not be read. */
    void addProduct(float[] vector, float[] sums, Workspace room) {
        int count = 0;
        for (int row = 0; row < vector.length; row++) {
            room.rows()[count] = row;
            room.factors()[count] = vector[row] * matrix.step(row);
            // Which values are zero can't be foreseen, so this must not be a branch.
            count += -(Float.floatToRawIntBits(vector[row]) & Integer.MAX_VALUE) >>> (Integer.SIZE - 1);
        }
        float[] product = room.sums();
        rowSums.sum(room.rows(), room.factors(), count, product);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += product[i];
        }
    }
}
