package org.sonorant.internal.neural;

/** What the heads of a layer add to the products of queries and keys, so that they can attend within a sliding window. */
public sealed interface AttentionHeads permits RelativeHeads, TransformerXlHeads {
    int count();

    int width();

    /** Returns the first offset from a query to a key, as a distance. */
    int farthestBack();

    /** Returns the room that the scores of all offsets take. */
    int offsets();

    /**
     * Takes one head's part of a {@linkplain MatrixKernel#GROUP group} of queries, and leaves it ready to meet the keys.
     *
     * @param byOffset gets each query's score for each offset
     * @param sinks gets each query's score for the attention sink
     */
    void score(int head, float[][] queries, float[][] byOffset, float[] sinks);

    /** Returns the attention sink's values, the heads side by side. */
    float[] sinkValue();

    /** Returns what the product of a query and a key is multiplied by. */
    default float scale() {
        int headWidth = width() / count();
        return (float) (1 / Math.sqrt(headWidth));
    }
}
