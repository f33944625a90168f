package org.sonorant.internal.frontend;

/** Adds up multiples of some of a matrix's rows of codes. All kinds add in one order, so they agree to the bit. */
interface Gemv {
    /** Returns the quickest kind that this JVM has. */
    static Gemv of(QuantisedMatrix matrix) {
        return VectorApi.make(Gemv.class, "org.sonorant.internal.frontend.VectorGemv", matrix)
                .orElseGet(() -> new PlainGemv(matrix));
    }

    /** Writes to {@code sums}, which has the matrix's padded columns, the first {@code count} rows times their factors. */
    void sum(int[] rows, float[] factors, int count, float[] sums);
}
