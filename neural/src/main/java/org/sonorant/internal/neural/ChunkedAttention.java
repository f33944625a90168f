package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

import java.util.Arrays;

/**
 * One layer's attention over a stream that comes in chunks. A vector attends to its own chunk and to a fixed number of
 * vectors before it, whose keys and values are the KV cache.
 */
public final class ChunkedAttention implements TransformerLayer.Attention {
    private static final MatrixKernel KERNEL = MatrixKernel.best();
    private static final int FAST_COLUMNS = 32;
    // Weights that count for nothing are zero, as subnormal floats are slow.
    private static final float LOWEST_EXPONENT = -30;

    private final RelativeHeads heads;
    private final int leftContext;
    private final int columns;
    private final int width;
    private final int headWidth;
    private final float scale;
    // For each head. Keys are columns and values are rows, so that both products add up whole rows. The chunk comes
    // last.
    private final float[][] keys;
    private final float[][] values;
    private final float[][] queries;
    private final float[][] weights;
    private final float[] sinkWeights = new float[GROUP];
    private int cached;

    public ChunkedAttention(RelativeHeads heads, int leftContext, int chunk) {
        this.heads = heads;
        this.leftContext = leftContext;
        columns = (leftContext + chunk + FAST_COLUMNS - 1) / FAST_COLUMNS * FAST_COLUMNS;
        width = heads.width();
        headWidth = width / heads.count();
        scale = (float) (1 / Math.sqrt(headWidth));
        keys = new float[heads.count()][headWidth * columns];
        values = new float[heads.count()][(leftContext + chunk) * headWidth];
        queries = new float[GROUP][headWidth];
        weights = new float[GROUP][columns];
    }

    /** Forgets all earlier chunks. */
    public void reset() {
        cached = 0;
    }

    @Override
    public void attend(float[][] queryKeyValues, int count, float[][] results) {
        for (int head = 0; head < heads.count(); head++) {
            append(head, queryKeyValues, count);
            for (int first = 0; first < count; first += GROUP) {
                weigh(head, queryKeyValues, first, count);
                mix(head, first, count, results);
            }
            slide(head, count);
        }
        cached = Math.min(leftContext, cached + count);
    }

    private void append(int head, float[][] queryKeyValues, int count) {
        float[] ownKeys = keys[head];
        for (int vector = 0; vector < count; vector++) {
            float[] given = queryKeyValues[vector];
            for (int i = 0; i < headWidth; i++) {
                ownKeys[i * columns + leftContext + vector] = given[width + head * headWidth + i];
            }
            System.arraycopy(
                    given, 2 * width + head * headWidth, values[head], (leftContext + vector) * headWidth, headWidth);
        }
    }

    /** Writes the attention weights of a group of vectors. One that the chunk lacks repeats the last. */
    private void weigh(int head, float[][] queryKeyValues, int first, int count) {
        for (int member = 0; member < GROUP; member++) {
            float[] given = queryKeyValues[Math.min(first + member, count - 1)];
            System.arraycopy(given, head * headWidth, queries[member], 0, headWidth);
        }
        KERNEL.multiplyGroup(queries, 0, headWidth, keys[head], columns, columns, weights);
        scoreSink(head);
        for (int member = 0; member < GROUP; member++) {
            int place = leftContext + Math.min(first + member, count - 1);
            int biasAt = head * heads.offsets() + heads.farthestBack() - place;
            float sink = sinkWeights[member] * scale + heads.sinkBias()[head];
            sinkWeights[member] = softmax(weights[member], biasAt, leftContext + count, sink);
        }
    }

    /** The four sums are independent, which hides the latency of each addition. */
    private void scoreSink(int head) {
        float first = 0;
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = 0; i < headWidth; i++) {
            float key = heads.sinkKey()[head * headWidth + i];
            first += queries[0][i] * key;
            second += queries[1][i] * key;
            third += queries[2][i] * key;
            fourth += queries[3][i] * key;
        }
        sinkWeights[0] = first;
        sinkWeights[1] = second;
        sinkWeights[2] = third;
        sinkWeights[3] = fourth;
    }

    /** Turns the products with the keys up to {@code end} into weights, and returns the sink's. */
    private float softmax(float[] scores, int biasAt, int end, float sink) {
        int oldest = leftContext - cached;
        Arrays.fill(scores, 0, oldest, 0);
        float highest = sink;
        for (int key = oldest; key < end; key++) {
            scores[key] = scores[key] * scale + heads.positionBias()[biasAt + key];
            highest = scores[key] > highest ? scores[key] : highest;
        }
        float sinkWeight = exp(sink - highest);
        float sum = sinkWeight;
        for (int key = oldest; key < end; key++) {
            scores[key] = exp(scores[key] - highest);
            sum += scores[key];
        }
        float share = 1 / sum;
        for (int key = oldest; key < end; key++) {
            scores[key] *= share;
        }
        return sinkWeight * share;
    }

    /** The queries are no longer needed, and their room takes the sums. */
    private void mix(int head, int first, int count, float[][] results) {
        KERNEL.multiplyGroup(weights, 0, leftContext + count, values[head], headWidth, headWidth, queries);
        for (int member = 0; member < Math.min(GROUP, count - first); member++) {
            float[] result = results[first + member];
            for (int i = 0, at = head * headWidth; i < headWidth; i++, at++) {
                result[at] = queries[member][i] + sinkWeights[member] * heads.sinkValue()[at];
            }
        }
    }

    /** The ends of the keys' rows get the starts of the next ones, which the next chunk overwrites. */
    private void slide(int head, int count) {
        System.arraycopy(keys[head], count, keys[head], 0, keys[head].length - count);
        System.arraycopy(values[head], count * headWidth, values[head], 0, leftContext * headWidth);
    }

    /** Takes the series of a 32nd of the exponent, and squares that five times: far quicker than {@link Math#exp}. */
    private static float exp(float x) {
        float part = x / 32;
        float power = ((((part * (1f / 120) + 1f / 24) * part + 1f / 6) * part + 0.5f) * part + 1) * part + 1;
        for (int i = 0; i < 5; i++) {
            power *= power;
        }
        return x < LOWEST_EXPONENT ? 0 : power;
    }
}
