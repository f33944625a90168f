package org.sonorant.internal.training.confidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.scoring.WordErrors;

class ConfidenceFitTest {
    @Test
    void recoversTheWeightsThatTheSamplesWereDrawnWith() {
        var truth = new Calibration.Fitted(1, new float[] {0.8f, 0, -0.5f, 0.3f, 0, 0, 1.2f, -1});
        var random = new Random(1);
        List<ConfidenceFit.Sample> samples = new ArrayList<>();
        while (samples.size() < 10_000) {
            float[] features = new float[Calibration.FEATURES];
            for (int feature = 0; feature < features.length; feature++) {
                features[feature] = (float) random.nextGaussian();
            }
            samples.add(new ConfidenceFit.Sample(features, random.nextFloat() < truth.probability(features)));
        }

        Calibration.Fitted fitted = ConfidenceFit.fit(samples).orElseThrow();

        assertThat(fitted.weights()).containsExactly(truth.weights(), within(0.1f));
        assertThat(fitted.bias()).isCloseTo(1, within(0.1f));
        assertThat(ConfidenceFit.fit(samples.subList(0, 30))).isEmpty();
    }

    @Test
    void aWordIsRightWhereTheAlignmentPairsIt() {
        assertThat(WordErrors.rightWords(List.of("a b c d e".split(" ")), List.of("a x c c2 d".split(" "))).stream())
                .containsExactly(0, 2, 4);
    }
}
