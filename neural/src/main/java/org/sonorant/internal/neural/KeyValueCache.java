package org.sonorant.internal.neural;

import static org.sonorant.internal.neural.MatrixKernel.GROUP;

import java.util.Arrays;

/** The keys and values that one layer's heads attend to, all of them and with absolute positions. */
public final class KeyValueCache {
    private static final MatrixKernel KERNEL = MatrixKernel.best();

    private final int heads;
    private final int headWidth;
    private final float scale;
    // For each head. Keys are columns and values are rows, so that both products add up whole rows.
    private final float[][] keys;
    private final float[][] values;
    private final float[][] attended;
    private float[] biases = {};
    private float[][] weights = {};
    private int capacity;
    private int size;

    public KeyValueCache(int heads, int width) {
        this.heads = heads;
        headWidth = width / heads;
        scale = (float) (1 / Math.sqrt(headWidth));
        keys = new float[heads][0];
        values = new float[heads][0];
        attended = new float[GROUP][headWidth];
    }

    /** Forgets all keys, and makes room for so many. */
    public void reset(int most) {
        size = 0;
        // An odd multiple keeps the rows of the keys from sharing lines of the processor's cache.
        capacity = MatrixKernel.fastColumns(most) | MatrixKernel.fastColumns(1);
        if (biases.length < capacity) {
            biases = new float[capacity];
            weights = new float[GROUP][capacity];
            Arrays.setAll(keys, head -> new float[headWidth * capacity]);
            Arrays.setAll(values, head -> new float[capacity * headWidth]);
        }
    }

    /**
     * Adds a key and its value, which stand side by side from {@code at}.
     *
     * @param bias is added to the key's scores, so that with the logarithm of n it counts as n keys
     */
    public void add(float[] keyAndValue, int at, float bias) {
        for (int head = 0; head < heads; head++) {
            int first = at + head * headWidth;
            for (int i = 0; i < headWidth; i++) {
                keys[head][i * capacity + size] = keyAndValue[first + i] * scale;
            }
            System.arraycopy(keyAndValue, first + heads * headWidth, values[head], size * headWidth, headWidth);
        }
        biases[size++] = bias;
    }

    /** Takes the content of another, which was reset alike. */
    public void copy(KeyValueCache other) {
        size = other.size;
        System.arraycopy(other.biases, 0, biases, 0, size);
        for (int head = 0; head < heads; head++) {
            for (int i = 0; i < headWidth; i++) {
                System.arraycopy(other.keys[head], i * capacity, keys[head], i * capacity, size);
            }
            System.arraycopy(other.values[head], 0, values[head], 0, size * headWidth);
        }
    }

    /** Writes what each of some queries finds. */
    public void attend(float[][] queries, int from, int to, float[][] results) {
        float[][] group = new float[GROUP][];
        for (int head = 0; head < heads; head++) {
            for (int top = from; top < to; top += GROUP) {
                int count = Math.min(GROUP, to - top);
                for (int query = 0; query < GROUP; query++) {
                    group[query] = queries[top + Math.min(query, count - 1)];
                }
                attend(head, group, count);
                for (int query = 0; query < count; query++) {
                    System.arraycopy(attended[query], 0, results[top + query], head * headWidth, headWidth);
                }
            }
        }
    }

    private void attend(int head, float[][] group, int count) {
        multiply(
                group,
                count,
                head * headWidth,
                headWidth,
                keys[head],
                capacity,
                MatrixKernel.fastColumns(size),
                weights);
        for (int query = 0; query < count; query++) {
            float[] own = weights[query];
            for (int key = 0; key < size; key++) {
                own[key] += biases[key];
            }
            KERNEL.softmax(own, 0, size);
        }
        multiply(weights, count, 0, size, values[head], headWidth, headWidth, attended);
    }

    private static void multiply(
            float[][] group, int count, int at, int rows, float[] matrix, int step, int columns, float[][] sums) {
        if (count == 1) {
            KERNEL.multiply(group[0], at, rows, matrix, 0, step, columns, sums[0]);
        } else {
            KERNEL.multiplyGroup(group, at, rows, matrix, 0, step, columns, sums);
        }
    }
}
