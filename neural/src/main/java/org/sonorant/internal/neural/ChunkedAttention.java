package org.sonorant.internal.neural;

/**
 * One layer's attention over a stream that comes in chunks. A vector attends to its own chunk and to a fixed number of
 * vectors before it, whose keys and values are the KV cache.
 */
public final class ChunkedAttention implements TransformerLayer.Attention {
    private static final MatrixKernel KERNEL = MatrixKernel.best();

    private final RelativeHeads heads;
    private final int leftContext;
    private final int window;
    private final int width;
    private final int headWidth;
    private final float scale;
    // Keys are columns and values are rows, so that both products add up whole rows. The chunk comes last.
    private final float[] keys;
    private final float[] values;
    private final float[] weights;
    private final float[] attended;
    private int cached;

    public ChunkedAttention(RelativeHeads heads, int leftContext, int chunk) {
        this.heads = heads;
        this.leftContext = leftContext;
        window = leftContext + chunk;
        width = heads.width();
        headWidth = width / heads.count();
        scale = (float) (1 / Math.sqrt(headWidth));
        keys = new float[width * window];
        values = new float[window * width];
        weights = new float[window];
        attended = new float[headWidth];
    }

    /** Forgets all earlier chunks. */
    public void reset() {
        cached = 0;
    }

    @Override
    public void attend(float[][] queryKeyValues, int count, float[][] results) {
        append(queryKeyValues, count);
        for (int head = 0; head < heads.count(); head++) {
            for (int vector = 0; vector < count; vector++) {
                float sinkWeight = weigh(queryKeyValues[vector], head, leftContext + vector, leftContext + count);
                mix(head, cached + count, sinkWeight, results[vector]);
            }
        }
        slide(count);
    }

    private void append(float[][] queryKeyValues, int count) {
        for (int vector = 0; vector < count; vector++) {
            float[] given = queryKeyValues[vector];
            for (int i = 0; i < width; i++) {
                keys[i * window + leftContext + vector] = given[width + i];
            }
            System.arraycopy(given, 2 * width, values, (leftContext + vector) * width, width);
        }
    }

    /** Writes the softmax over the window up to {@code end}, and returns the sink's share of it. */
    private float weigh(float[] query, int head, int place, int end) {
        int first = head * headWidth;
        KERNEL.multiply(query, first, headWidth, keys, first * window, window, window, weights);
        float sink = 0;
        for (int i = first; i < first + headWidth; i++) {
            sink += query[i] * heads.sinkKey()[i];
        }
        sink = sink * scale + heads.sinkBias()[head];
        int biasAt = head * heads.offsets() + heads.farthestBack() - place;
        float highest = sink;
        for (int key = leftContext - cached; key < end; key++) {
            weights[key] = weights[key] * scale + heads.positionBias()[biasAt + key];
            highest = Math.max(highest, weights[key]);
        }
        sink = exp(sink - highest);
        float sum = sink;
        for (int key = leftContext - cached; key < end; key++) {
            weights[key] = exp(weights[key] - highest);
            sum += weights[key];
        }
        for (int key = leftContext - cached; key < end; key++) {
            weights[key] /= sum;
        }
        return sink / sum;
    }

    private void mix(int head, int seen, float sinkWeight, float[] result) {
        int first = head * headWidth;
        int oldest = leftContext - cached;
        KERNEL.multiply(weights, oldest, seen, values, oldest * width + first, width, headWidth, attended);
        for (int i = 0; i < headWidth; i++) {
            result[first + i] = attended[i] + sinkWeight * heads.sinkValue()[first + i];
        }
    }

    /** The ends of the keys' rows get the starts of the next ones, which the next chunk overwrites. */
    private void slide(int count) {
        System.arraycopy(keys, count, keys, 0, keys.length - count);
        System.arraycopy(values, count * width, values, 0, leftContext * width);
        cached = Math.min(leftContext, cached + count);
    }

    /** Weights that count for nothing are zero, as subnormal floats are slow. */
    private static float exp(float x) {
        return x < -30 ? 0 : (float) Math.exp(x);
    }
}
