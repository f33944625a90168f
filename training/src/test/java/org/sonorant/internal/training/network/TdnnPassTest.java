package org.sonorant.internal.training.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.neural.Matrix;

class TdnnPassTest {
    private static final TdnnShape SHAPE = new TdnnShape(3, 11, 29, 3, 3, 2, 5);
    private static final int INPUTS = 7;
    private static final int STATES = 6;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Weights weights = RandomTdnns.weights(SHAPE, INPUTS, STATES, random);
    private final TdnnPass pass = new TdnnPass(weights);

    @Test
    void theGradientByEveryMatrixEqualsCentralDifferences() {
        List<TrainingExample> examples = List.of(example(9), example(4), example(12));
        Weights gradient = weights.zeros();
        pass.score(examples);
        pass.backward(gradient);

        for (int index = 0; index < weights.all().size(); index++) {
            float[] values = weights.all().get(index).values();
            float[] slopes = gradient.all().get(index).values();
            double error = 0;
            double size = 0;
            for (int i = 0; i < values.length; i++) {
                float kept = values[i];
                values[i] = kept + 2e-3f;
                double above = pass.score(examples).nats();
                values[i] = kept - 2e-3f;
                double measured = (above - pass.score(examples).nats()) / 4e-3;
                values[i] = kept;
                error += Math.pow(measured - slopes[i], 2);
                size += measured * measured;
            }
            assertTrue(size > 0 && Math.sqrt(error / size) < 0.02, "matrix " + index + ": " + Math.sqrt(error / size));
        }
    }

    @Test
    void aClipHearsNothingOfTheOneBeforeIt() {
        float[] clip = example(6).inputs();
        Matrix alone = pass.forward(List.of(clip));
        float[] expected = Arrays.copyOf(alone.values(), alone.size());

        Matrix second = pass.forward(List.of(example(5).inputs(), clip));

        assertArrayEquals(expected, Arrays.copyOfRange(second.values(), 5 * SHAPE.bottleneck(), second.size()), 1e-5f);
    }

    @Test
    void theLossIsTheCrossEntropyOfTheSharedTargets() {
        Matrix scores = new Matrix(new float[] {1, -2, 0.5f, -60, 9, 9, 9, 9}, 2, 4, 4, 1);
        double total = Math.exp(1) + Math.exp(-2) + Math.exp(0.5);

        Loss loss = Loss.differentiate(scores, new int[] {0, 2, TrainingExample.NO_TARGET, TrainingExample.NO_TARGET});

        assertEquals(Math.log(total) - 0.75, loss.nats(), 1e-4);
        assertEquals(0.5, loss.hits());
        assertEquals(1, loss.frames());
        assertEquals(Math.exp(1) / total - 0.5, scores.get(0, 0), 1e-4);
        assertEquals(0, scores.get(0, 3), 1e-6);
        assertEquals(0, scores.get(1, 0));
    }

    private TrainingExample example(int frames) {
        int[] targets = random.ints(3L * frames, 0, STATES).toArray();
        Arrays.fill(targets, 0, 3 * SHAPE.delayFrames(), TrainingExample.NO_TARGET);
        return new TrainingExample(RandomTdnns.normal(frames, INPUTS, random).values(), targets);
    }
}
