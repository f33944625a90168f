package org.sonorant.internal.neural;

/** A matrix in 8 bits, for one vector at a time that is mostly zeros. Any thread may use it with a workspace of its own. */
public final class SparseLinear {
    /** Room for the products of layers of up to some size. */
    public record Workspace(int[] rows, float[] factors, float[] sums) {
        public Workspace(int size) {
            this(new int[size], new float[size], new float[size + QuantisedMatrix.TILE]);
        }
    }

    private static final MatrixKernel KERNEL = MatrixKernel.best();

    private final QuantisedMatrix matrix;

    public SparseLinear(float[][] weights) {
        matrix = new QuantisedMatrix(weights);
    }

    /** Adds a vector times the matrix to {@code sums}. The rows that a zero selects are not read. */
    public void addProduct(float[] vector, float[] sums, Workspace room) {
        int count = 0;
        for (int row = 0; row < vector.length; row++) {
            room.rows()[count] = row;
            room.factors()[count] = vector[row] * matrix.steps()[row];
            // Which values are zero can't be foreseen, so this must not be a branch.
            count += -(Float.floatToRawIntBits(vector[row]) & Integer.MAX_VALUE) >>> (Integer.SIZE - 1);
        }
        float[] product = room.sums();
        KERNEL.gemv(matrix, room.rows(), room.factors(), count, product);
        for (int i = 0; i < sums.length; i++) {
            sums[i] += product[i];
        }
    }
}
