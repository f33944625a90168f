package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

import java.util.Arrays;

/**
 * One layer's attention over a stream that comes in chunks. A vector attends to its own chunk and to a fixed number of
 * vectors before it, whose keys and values are the KV cache.
 */
public final class ChunkedAttention implements TransformerLayer.Attention {
    private static final MatrixKernel KERNEL = MatrixKernel.best();
    // Weights that count for nothing are zero, as subnormal floats are slow.
    private static final float LOWEST_EXPONENT = -30;

    private final AttentionHeads heads;
    private final int leftContext;
    private final int chunk;
    private final int window;
    private final int width;
    private final int headWidth;
    private final float scale;
    // For each head. Keys are columns and values are rows, so that both products add up whole rows. The chunk comes
    // last.
    private final float[][] keys;
    private final float[][] values;
    private final float[][] queries;
    private final float[][] byOffset;
    private final float[][] weights;
    private final float[] sinkWeights = new float[GROUP];
    private int cached;

    public ChunkedAttention(AttentionHeads heads, int leftContext, int chunk) {
        this.heads = heads;
        this.leftContext = leftContext;
        this.chunk = chunk;
        window = leftContext + chunk;
        width = heads.width();
        headWidth = width / heads.count();
        scale = heads.scale();
        int columns = MatrixKernel.fastColumns(window);
        // The kernel reads on into the next row of keys, and those products are not used.
        keys = new float[heads.count()][(headWidth - 1) * window + columns];
        values = new float[heads.count()][window * headWidth];
        queries = new float[GROUP][headWidth];
        byOffset = new float[GROUP][heads.offsets()];
        weights = new float[GROUP][columns];
    }

    /** Returns about how much memory one takes. */
    public static long bytes(int width, int leftContext, int chunk) {
        return 2L * Float.BYTES * width * (leftContext + chunk);
    }

    /** Forgets all earlier chunks. */
    public void reset() {
        cached = 0;
    }

    /** Takes any number of chunks. Only a stream's last may be short. */
    @Override
    public void attend(float[][] queryKeyValues, int count, float[][] results) {
        for (int head = 0; head < heads.count(); head++) {
            for (int start = 0; start < count; start += chunk) {
                int end = Math.min(count, start + chunk);
                append(head, queryKeyValues, start, end);
                for (int first = start; first < end; first += GROUP) {
                    weigh(head, queryKeyValues, first, start, end);
                    mix(head, first, start, end, results);
                }
                slide(head, end - start);
            }
        }
        cached = Math.min(leftContext, cached + count);
    }

    /** Does the same for the vectors from a place on. */
    public void attend(float[][] queryKeyValues, int place, int count, float[][] results) {
        attend(
                Arrays.copyOfRange(queryKeyValues, place, place + count),
                count,
                Arrays.copyOfRange(results, place, place + count));
    }

    private void append(int head, float[][] queryKeyValues, int start, int end) {
        float[] ownKeys = keys[head];
        for (int vector = start, place = leftContext; vector < end; vector++, place++) {
            float[] given = queryKeyValues[vector];
            for (int i = 0; i < headWidth; i++) {
                ownKeys[i * window + place] = given[width + head * headWidth + i];
            }
            System.arraycopy(given, 2 * width + head * headWidth, values[head], place * headWidth, headWidth);
        }
    }

    /** Writes the attention weights of a group of a chunk's vectors. One that the chunk lacks repeats the last. */
    private void weigh(int head, float[][] queryKeyValues, int first, int start, int end) {
        for (int member = 0; member < GROUP; member++) {
            float[] given = queryKeyValues[Math.min(first + member, end - 1)];
            System.arraycopy(given, head * headWidth, queries[member], 0, headWidth);
        }
        heads.score(head, queries, byOffset, sinkWeights);
        KERNEL.multiplyGroup(queries, 0, headWidth, keys[head], 0, window, weights[0].length, weights);
        int oldest = Math.max(0, leftContext - cached - start);
        for (int member = 0; member < GROUP; member++) {
            int place = leftContext + Math.min(first + member, end - 1) - start;
            softmax(member, heads.farthestBack() - place, oldest, leftContext + end - start);
        }
    }

    /** Turns a query's products with the keys from {@code oldest} to {@code end}, and its sink's score, into weights. */
    private void softmax(int member, int firstOffset, int oldest, int end) {
        float[] scores = weights[member];
        float[] biases = byOffset[member];
        Arrays.fill(scores, 0, oldest, 0);
        float highest = sinkWeights[member];
        for (int key = oldest; key < end; key++) {
            scores[key] = scores[key] * scale + biases[firstOffset + key];
            highest = scores[key] > highest ? scores[key] : highest;
        }
        float sinkWeight = exp(sinkWeights[member] - highest);
        float sum = sinkWeight;
        for (int key = oldest; key < end; key++) {
            scores[key] = exp(scores[key] - highest);
            sum += scores[key];
        }
        float share = 1 / sum;
        for (int key = oldest; key < end; key++) {
            scores[key] *= share;
        }
        sinkWeights[member] = sinkWeight * share;
    }

    /** The queries are no longer needed, and their room takes the sums. */
    private void mix(int head, int first, int start, int end, float[][] results) {
        KERNEL.multiplyGroup(weights, 0, leftContext + end - start, values[head], 0, headWidth, headWidth, queries);
        float[] sinkValue = heads.sinkValue();
        for (int member = 0; member < Math.min(GROUP, end - first); member++) {
            float[] result = results[first + member];
            for (int i = 0, at = head * headWidth; i < headWidth; i++, at++) {
                result[at] = queries[member][i] + sinkWeights[member] * sinkValue[at];
            }
        }
    }

    /** The ends of the keys' rows get the starts of the next ones, which the next chunk overwrites. */
    private void slide(int head, int count) {
        System.arraycopy(keys[head], count, keys[head], 0, keys[head].length - count);
        System.arraycopy(values[head], count * headWidth, values[head], 0, leftContext * headWidth);
    }

    private static float exp(float x) {
        return x < LOWEST_EXPONENT ? 0 : Exponentials.exp(x);
    }
}
