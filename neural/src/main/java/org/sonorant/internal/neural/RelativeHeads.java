package org.sonorant.internal.neural;

/**
 * What lets the heads of a layer attend within a sliding window: a bias for each offset in place of absolute positions,
 * and an attention sink, which is one learned key and value that stand for everything outside the window.
 *
 * @param farthestBack the offset of the first bias, as a distance
 * @param positionBias for each head, a bias for each offset from the query to the key
 * @param sinkKey the heads side by side, as is {@code sinkValue}
 */
public record RelativeHeads(
        int farthestBack, float[] positionBias, float[] sinkBias, float[] sinkKey, float[] sinkValue)
        implements AttentionHeads {
    public RelativeHeads {
        int heads = sinkBias.length;
        if (heads == 0
                || positionBias.length % heads != 0
                || sinkKey.length % heads != 0
                || sinkValue.length != sinkKey.length) {
            throw new IllegalArgumentException("the heads of a layer differ in size");
        }
    }

    @Override
    public int count() {
        return sinkBias.length;
    }

    @Override
    public int width() {
        return sinkKey.length;
    }

    /** Tells whether there is a bias for each offset in such a window. */
    public boolean covers(int leftContext, int chunk) {
        return (long) leftContext + chunk - 1 <= farthestBack && (long) farthestBack + chunk <= offsets();
    }

    @Override
    public int offsets() {
        return positionBias.length / count();
    }

    /** The four sums are independent, which hides the latency of each addition. */
    @Override
    public void score(int head, float[][] queries, float[][] byOffset, float[] sinks) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = 0, headWidth = width() / count(); i < headWidth; i++) {
            float key = sinkKey[head * headWidth + i];
            first += queries[0][i] * key;
            second += queries[1][i] * key;
            third += queries[2][i] * key;
            fourth += queries[3][i] * key;
        }
        sinks[0] = first;
        sinks[1] = second;
        sinks[2] = third;
        sinks[3] = fourth;
        for (int member = 0; member < sinks.length; member++) {
            sinks[member] = sinks[member] * scale() + sinkBias[head];
            System.arraycopy(positionBias, head * offsets(), byOffset[member], 0, offsets());
        }
    }
}
