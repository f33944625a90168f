package org.sonorant.internal.neural;

import java.util.Arrays;

/**
 * Relative positions as in Transformer-XL (Dai and others, 2019, section 3.3): a query meets a key for each offset beside
 * the keys of the content, with a bias of its own for each kind. There is no attention sink.
 */
final class TransformerXlHeads implements AttentionHeads {
    private static final MatrixKernel KERNEL = MatrixKernel.best();
    private static final double LONGEST_WAVE = 10_000;
    private static final int OFFSETS_AT_ONCE = 64;

    private final int farthestBack;
    private final int offsets;
    private final float[][] contentBias;
    private final float[][] positionBias;
    // For each head, a column for each offset. They are scaled already.
    private final float[][] positionKeys;
    private final float[] sinkValue;

    /** Takes the biases of each head, and works out the keys of all offsets in a window from their {@link #sinusoids}. */
    TransformerXlHeads(
            Linear positionKey, float[][] contentBias, float[][] positionBias, float[][] sinusoids, int chunk) {
        this.contentBias = contentBias;
        this.positionBias = positionBias;
        farthestBack = sinusoids.length - chunk;
        offsets = MatrixKernel.fastColumns(sinusoids.length);
        int width = positionKey.outputs();
        int headWidth = width / contentBias.length;
        sinkValue = new float[width];

        float[][] keys = new float[sinusoids.length][width];
        positionKey.apply(sinusoids, keys.length, keys, new Workspace(Math.min(keys.length, OFFSETS_AT_ONCE), width));
        // The kernel may read on past the last offset, and those products are not used.
        positionKeys = new float[contentBias.length][headWidth * offsets + MatrixKernel.fastColumns(1)];
        float scale = scale();
        for (int offset = 0; offset < keys.length; offset++) {
            for (int i = 0; i < width; i++) {
                positionKeys[i / headWidth][i % headWidth * offsets + offset] = keys[offset][i] * scale;
            }
        }
    }

    @Override
    public int count() {
        return contentBias.length;
    }

    @Override
    public int width() {
        return sinkValue.length;
    }

    @Override
    public int farthestBack() {
        return farthestBack;
    }

    @Override
    public int offsets() {
        return offsets;
    }

    @Override
    public void score(int head, float[][] queries, float[][] byOffset, float[] sinks) {
        score(head, queries, 0, offsets, byOffset);
        Arrays.fill(sinks, Float.NEGATIVE_INFINITY);
    }

    /** Scores only {@code count} offsets, from the one at {@code first}. */
    void score(int head, float[][] queries, int first, int count, float[][] byOffset) {
        float[] position = positionBias[head];
        float[] content = contentBias[head];
        for (float[] query : queries) {
            for (int i = 0; i < query.length; i++) {
                query[i] += position[i];
            }
        }
        KERNEL.multiplyGroup(queries, 0, position.length, positionKeys[head], first, offsets, count, byOffset);
        for (float[] query : queries) {
            for (int i = 0; i < query.length; i++) {
                query[i] += content[i] - position[i];
            }
        }
    }

    @Override
    public float[] sinkValue() {
        return sinkValue;
    }

    /** Returns the encoding of each offset from a query to a key in a window, the farthest back first. */
    static float[][] sinusoids(int leftContext, int chunk, int width) {
        float[][] byOffset = new float[leftContext + 2 * chunk - 1][];
        Arrays.setAll(byOffset, offset -> sinusoids(leftContext + chunk - 1 - offset, width));
        return byOffset;
    }

    /** StrictMath gives the same bits on every machine, which a resumed stream needs. */
    private static float[] sinusoids(int distance, int width) {
        float[] values = new float[width];
        double ratio = StrictMath.pow(LONGEST_WAVE, -2.0 / width);
        double angle = distance;
        for (int i = 0; i < width; i += 2, angle *= ratio) {
            values[i] = (float) StrictMath.sin(angle);
            values[i + 1] = (float) StrictMath.cos(angle);
        }
        return values;
    }
}
