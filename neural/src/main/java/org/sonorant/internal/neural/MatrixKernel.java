package org.sonorant.internal.neural;

/** The inner loops of all networks: a plain reference, and one on the Vector API. Kernels have no state. */
public interface MatrixKernel {
    /** How many vectors {@link #gemm} multiplies with each weight that it unpacks. */
    int GROUP = 4;

    /** {@link #softmax} raises what lies further below the highest value, as subnormal floats are slow. */
    float LOWEST_EXPONENT = -50;

    /** Returns the vector kernel where this JVM can run it at speed, or else the plain one. */
    static MatrixKernel best() {
        return VectorApi.make(MatrixKernel.class, "org.sonorant.internal.neural.VectorMatrixKernel")
                .orElseGet(PlainMatrixKernel::new);
    }

    /** Rounds up to a number of columns for which {@link #multiplyGroup} is fast. */
    static int fastColumns(int columns) {
        return (columns + 31) / 32 * 32;
    }

    /**
     * Writes to {@code sums}, which has the matrix's padded columns, {@code count} rows of codes times their factors.
     * All kernels add in one order, so they agree to the bit.
     */
    void gemv(QuantisedMatrix matrix, int[] rows, float[] factors, int count, float[] sums);

    /** Multiplies some groups of a workspace's factors by a matrix's codes, into its sums. */
    void gemm(QuantisedMatrix matrix, int groups, Workspace room);

    /**
     * Writes a vector times part of a matrix to the start of {@code sums}.
     *
     * @param vector {@code count} values from {@code at}
     * @param matrix from {@code first}, {@code count} rows that start {@code step} apart
     */
    void multiply(float[] vector, int at, int count, float[] matrix, int first, int step, int columns, float[] sums);

    /** Turns {@code count} values from {@code at} into probabilities. */
    void softmax(float[] values, int at, int count);

    /**
     * Does as {@link #multiply} for a {@linkplain #GROUP group} of vectors.
     *
     * @param vectors {@code count} values of each, from {@code at}
     */
    default void multiplyGroup(
            float[][] vectors, int at, int count, float[] matrix, int first, int step, int columns, float[][] sums) {
        for (int vector = 0; vector < GROUP; vector++) {
            multiply(vectors[vector], at, count, matrix, first, step, columns, sums[vector]);
        }
    }
}
