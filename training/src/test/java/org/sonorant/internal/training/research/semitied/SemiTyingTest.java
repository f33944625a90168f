package org.sonorant.internal.training.research.semitied;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.research.transformed.Transformed;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.StateFrames;

class SemiTyingTest {
    @Test
    void findsTheMatrixThatUnmixesItsStatesAndLeavesRareOnesAlone() {
        var random = new Random(1);
        float[][] sampled = {sample(3000, 1, 3, random), sample(3000, 2, 0.5, random), sample(20, 1, 3, random)};
        var frames = new StateFrames(2, sampled);

        Transformed model = SemiTying.train(new DiagonalEm(frames).singleGaussians(), frames, new int[] {0, 0, 1});

        // The frames are mixed by {{1, 0.6}, {-0.3, 1}}, whose inverse has these ratios in its rows.
        float[] found = model.transforms().matrices().get(0);
        assertThat(found[1] / found[0]).isCloseTo(-0.6f, within(0.03f));
        assertThat(found[2] / found[3]).isCloseTo(0.3f, within(0.03f));
        assertThat(model.transforms().matrices().get(1)).containsExactly(1, 0, 0, 1);
    }

    private static float[] sample(int count, double firstDeviation, double secondDeviation, Random random) {
        var features = new float[2 * count];
        for (int at = 0; at < features.length; at += 2) {
            double first = random.nextGaussian(1, firstDeviation);
            double second = random.nextGaussian(-2, secondDeviation);
            features[at] = (float) (first + 0.6 * second);
            features[at + 1] = (float) (second - 0.3 * first);
        }
        return features;
    }
}
