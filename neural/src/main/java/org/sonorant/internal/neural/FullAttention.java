package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

/** Attention with relative positions over a whole utterance, in which all frames see each other. */
final class FullAttention {
    private static final MatrixKernel KERNEL = MatrixKernel.best();

    private FullAttention() {}

    /** Writes one head's part of the results. Other threads may write the others' meanwhile. */
    static void attend(TransformerXlHeads heads, int head, float[][] queryKeyValues, float[][] results) {
        int count = queryKeyValues.length;
        int headWidth = heads.width() / heads.count();
        int at = head * headWidth;
        // An odd multiple keeps the rows of the keys from sharing lines of the processor's cache.
        int step = MatrixKernel.fastColumns(count) | MatrixKernel.fastColumns(1);
        float[] keys = new float[headWidth * step];
        float[] values = new float[count * headWidth];
        float scale = heads.scale();
        for (int frame = 0; frame < count; frame++) {
            for (int i = 0; i < headWidth; i++) {
                keys[i * step + frame] = queryKeyValues[frame][heads.width() + at + i] * scale;
            }
            System.arraycopy(queryKeyValues[frame], 2 * heads.width() + at, values, frame * headWidth, headWidth);
        }
        float[][] queries = new float[GROUP][headWidth];
        float[][] byOffset = new float[GROUP][MatrixKernel.fastColumns(count + GROUP - 1)];
        float[][] weights = new float[GROUP][MatrixKernel.fastColumns(count)];
        for (int first = 0; first < count; first += GROUP) {
            int last = Math.min(first + GROUP, count) - 1;
            for (int frame = first; frame <= last; frame++) {
                System.arraycopy(queryKeyValues[frame], at, queries[frame - first], 0, headWidth);
            }
            heads.score(head, queries, heads.farthestBack() - last, byOffset[0].length, byOffset);
            KERNEL.multiplyGroup(queries, 0, headWidth, keys, 0, step, weights[0].length, weights);
            for (int frame = first; frame <= last; frame++) {
                softmax(weights[frame - first], byOffset[frame - first], last - frame, count);
            }
            KERNEL.multiplyGroup(weights, 0, count, values, 0, headWidth, headWidth, queries);
            for (int frame = first; frame <= last; frame++) {
                System.arraycopy(queries[frame - first], 0, results[frame], at, headWidth);
            }
        }
    }

    private static void softmax(float[] scores, float[] byOffset, int firstOffset, int count) {
        for (int key = 0; key < count; key++) {
            scores[key] += byOffset[firstOffset + key];
        }
        KERNEL.softmax(scores, 0, count);
    }
}
