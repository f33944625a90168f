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
        int farthestBack, float[] positionBias, float[] sinkBias, float[] sinkKey, float[] sinkValue) {
    public RelativeHeads {
        int heads = sinkBias.length;
        if (heads == 0
                || positionBias.length % heads != 0
                || sinkKey.length % heads != 0
                || sinkValue.length != sinkKey.length) {
            throw new IllegalArgumentException("the heads of a layer differ in size");
        }
    }

    public int count() {
        return sinkBias.length;
    }

    public int width() {
        return sinkKey.length;
    }

    /** Tells whether there is a bias for each offset in such a window. */
    public boolean covers(int leftContext, int chunk) {
        return (long) leftContext + chunk - 1 <= farthestBack && (long) farthestBack + chunk <= offsets();
    }

    int offsets() {
        return positionBias.length / count();
    }
}
