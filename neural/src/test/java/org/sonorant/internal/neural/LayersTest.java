package org.sonorant.internal.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LayersTest {
    @Property(seed = "1", tries = 20)
    void eachKernelsProductEqualsTheDenseOneOfTheRoundedWeights(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int inputs,
            @ForAll @IntRange(min = 1, max = 150) int outputs) {
        var random = new Random(seed);
        var matrix = new QuantisedMatrix(normal(random, inputs, outputs));
        float[][] vectors = normal(random, 8, inputs);
        for (MatrixKernel kernel : List.of(MatrixKernel.best(), new PlainMatrixKernel())) {
            var room = new Workspace(vectors.length, Math.max(inputs, outputs));
            for (int i = 0; i < vectors.length * inputs; i++) {
                int vector = i / inputs;
                room.factors[vector / 4][i % inputs * 4 + vector % 4] =
                        vectors[vector][i % inputs] * matrix.steps()[i % inputs];
            }

            kernel.gemm(matrix, 2, room);

            for (int vector = 0; vector < vectors.length; vector++) {
                assertThat(Arrays.copyOf(room.sums[vector], outputs))
                        .containsExactly(product(vectors[vector], matrix), within(1e-4f));
            }
        }
    }

    @Test
    void aVectorsResultDoesNotDependOnItsCompany() {
        var random = new Random(2);
        var layer = new Linear(new QuantisedMatrix(normal(random, 33, 70)), normal(random, 1, 70)[0]);
        float[][] vectors = normal(random, 7, 33);
        float[][] together = new float[7][70];
        float[][] alone = new float[1][70];
        var room = new Workspace(7, 70);

        layer.apply(vectors, 7, together, room);
        layer.addTo(new float[][] {vectors[5]}, 1, alone, room);

        assertThat(alone[0]).containsExactly(together[5]);
        assertThat(alone[0][9]).isCloseTo(product(vectors[5], layer.weights())[9] + layer.bias()[9], within(1e-4f));
    }

    @Test
    void geluFollowsTheNormalDistribution() {
        float[][] values = {{-9, -1.96f, 0, 1, 9}};

        Gelu.apply(values, 1, 5);

        assertThat(values[0]).containsExactly(new float[] {0, -1.96f * 0.0249979f, 0, 0.8413447f, 9}, within(1e-5f));
    }

    @Test
    void layerNormStandardisesBeforeItsGainAndBias() {
        float[][] result = new float[1][2];

        new LayerNorm(new float[] {2, 3}, new float[] {10, 20}).apply(new float[][] {{100, 104}}, 1, result);

        assertThat(result[0]).containsExactly(new float[] {8, 23}, within(1e-4f));
    }

    @Test
    void chunkedAttentionEqualsDenseAttentionOverTheWindow() {
        var random = new Random(3);
        int width = 40;
        var heads = new RelativeHeads(
                11,
                normal(random, 1, 2 * 15)[0],
                normal(random, 1, 2)[0],
                normal(random, 1, width)[0],
                normal(random, 1, width)[0]);
        float[][] inputs = normal(random, 19, 3 * width);
        var attention = new ChunkedAttention(heads, 8, 4);

        for (int start = 0; start < inputs.length; start += 4) {
            int end = Math.min(inputs.length, start + 4);
            float[][] results = new float[4][width];
            attention.attend(Arrays.copyOfRange(inputs, start, end), end - start, results);
            for (int query = start; query < end; query++) {
                assertThat(results[query - start])
                        .containsExactly(dense(heads, inputs, query, Math.max(0, start - 8), end), within(1e-4f));
            }
        }
    }

    private static float[] dense(RelativeHeads heads, float[][] inputs, int query, int from, int to) {
        int width = heads.width();
        int size = width / heads.count();
        float[] result = new float[width];
        for (int axis = 0; axis < width; axis++) {
            int head = axis / size;
            double sum = 0;
            double weighted = 0;
            for (int key = from; key <= to; key++) {
                boolean sink = key == to;
                double score = sink
                        ? heads.sinkBias()[head]
                        : heads.positionBias()[head * heads.offsets() + heads.farthestBack() + key - query];
                for (int i = head * size; i < (head + 1) * size; i++) {
                    score += inputs[query][i] * (sink ? heads.sinkKey()[i] : inputs[key][width + i]) / Math.sqrt(size);
                }
                sum += Math.exp(score);
                weighted += Math.exp(score) * (sink ? heads.sinkValue()[axis] : inputs[key][2 * width + axis]);
            }
            result[axis] = (float) (weighted / sum);
        }
        return result;
    }

    private static float[] product(float[] vector, QuantisedMatrix matrix) {
        float[] product = new float[matrix.columns()];
        for (int column = 0; column < product.length; column++) {
            for (int row = 0; row < vector.length; row++) {
                product[column] += vector[row] * matrix.weight(row, column);
            }
        }
        return product;
    }

    private static float[][] normal(Random random, int rows, int columns) {
        float[][] matrix = new float[rows][columns];
        for (float[] row : matrix) {
            for (int column = 0; column < columns; column++) {
                row[column] = (float) random.nextGaussian();
            }
        }
        return matrix;
    }
}
