package org.sonorant.internal.kernel;

/**
 * Arithmetic on blocks of Gaussians. A <em>row</em> is {@link #BLOCK} floats, one for each Gaussian of the block.
 * Kernels have no state.
 */
public interface Kernel {
    int BLOCK = 8;

    /** How many lines of a triangle are multiplied together. Loops over a single line are too short to run fast. */
    int STRIP = 4;

    /**
     * Writes the squared Mahalanobis distances of a frame to the first row of {@code sums}.
     *
     * @param data from {@code at}, a row of means and a row of precisions for each value of the frame
     */
    void distances(float[] data, int at, float[] frame, float[] sums);

    /**
     * Does the same as {@link #distances}, and writes C'Σ⁻¹(frame - mean) for a block of factors to the rows of
     * {@code sums} from {@code 1 + firstFactor} on.
     *
     * @param loading for each block of factors, their {@link #BLOCK} weights for each value of the frame
     */
    void projections(float[] data, int at, float[] frame, float[] loading, int firstFactor, float[] sums);

    /**
     * Writes a row of log densities: constant + (|offset + triangle * projections|² - distance) / 2.
     *
     * @param data from {@code at}, a row of constants, then the lower triangle in strips of {@link #STRIP} lines, filled
     *     up with zeros: a row for each line's offset, then for each column that the strip reaches, a row for each line
     */
    void logDensities(float[] data, int at, int factors, float[] sums, float[] scores, int target);

    /** For one Gaussian, writes Σ⁻¹(frame - mean), and to {@code parts} a row that sums to the squared distance. */
    void scaleResiduals(float[] frame, float[] means, float[] precisions, float[] scaled, float[] parts);

    /** Copies a row of distances and the rows of projections to {@code sums}, and adds a pull to each projection. */
    void shift(float[] terms, int at, float[] pull, float[] sums);

    /** Returns the logarithm of the sum of the exponentials of some whole rows. */
    float logSumExp(float[] scores, int count);

    /** Adds {@code scale} times all of {@code values} to {@code sums} from {@code at} on. */
    void addScaled(float[] values, float scale, float[] sums, int at);

    /** Adds {@code scale} times the outer product of {@code values} with itself to a square matrix. */
    void addOuterProduct(float[] values, float scale, float[] sums);

    /**
     * Writes a matrix times {@code count} values of a vector to {@code product}.
     *
     * @param columns from {@code first}, the matrix, column after column, each as long as {@code product}
     */
    void multiply(float[] columns, int first, float[] vector, int at, int count, float[] product);

    /** Does the same for a matrix that has its array to itself. */
    default void multiply(float[] columns, float[] vector, int at, int count, float[] product) {
        multiply(columns, 0, vector, at, count, product);
    }
}
