package org.sonorant.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyValueCacheTest {
    private static final int HEADS = 2;
    private static final int WIDTH = 64;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 101})
    void attentionGivesTheDenseAnswer(int count) {
        float[][] vectors = new float[count][];
        Arrays.setAll(vectors, vector -> gaussians(3 * WIDTH, 1));
        float[] biases = gaussians(count, 1);
        KeyValueCache filled = new KeyValueCache(HEADS, WIDTH);
        filled.reset(count);
        IntStream.range(0, count).forEach(key -> filled.add(vectors[key], WIDTH, biases[key]));
        KeyValueCache cache = new KeyValueCache(HEADS, WIDTH);
        cache.reset(count);
        cache.copy(filled);
        float[][] found = new float[count][WIDTH];

        cache.attend(vectors, 0, count, found);

        for (int query = 0; query < count; query++) {
            float[] expected = dense(vectors[query], vectors, biases);
            assertThat(found[query]).containsExactly(expected, within(1e-4f));
        }
    }

    @Test
    void eachKernelsSoftmaxHoldsOverAWideRangeAndTouchesNothingElse() {
        float[] given = gaussians(45, 8);
        given[5] = Float.NEGATIVE_INFINITY;
        double sum = IntStream.range(2, 43).mapToDouble(i -> Math.exp(given[i])).sum();
        for (MatrixKernel kernel : List.of(new PlainMatrixKernel(), MatrixKernel.best())) {
            float[] values = given.clone();

            kernel.softmax(values, 2, 41);

            for (int i = 0; i < values.length; i++) {
                double expected = i < 2 || i >= 43 ? given[i] : Math.exp(given[i]) / sum;
                assertThat((double) values[i]).isCloseTo(expected, within(1e-20 + 2e-5 * Math.abs(expected)));
            }
        }
    }

    private static float[] dense(float[] query, float[][] vectors, float[] biases) {
        int size = WIDTH / HEADS;
        float[] result = new float[WIDTH];
        for (int first = 0; first < WIDTH; first += size) {
            double[] weights = new double[vectors.length];
            for (int key = 0; key < weights.length; key++) {
                for (int i = first; i < first + size; i++) {
                    weights[key] += query[i] * vectors[key][WIDTH + i];
                }
                weights[key] = Math.exp(weights[key] / Math.sqrt(size) + biases[key]);
            }
            double sum = Arrays.stream(weights).sum();
            for (int key = 0; key < weights.length; key++) {
                for (int i = first; i < first + size; i++) {
                    result[i] += (float) (weights[key] / sum * vectors[key][2 * WIDTH + i]);
                }
            }
        }
        return result;
    }

    private float[] gaussians(int count, double deviation) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) (deviation * random.nextGaussian());
        }
        return values;
    }
}
