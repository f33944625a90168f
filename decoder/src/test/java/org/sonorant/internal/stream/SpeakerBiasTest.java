package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.FastMatch;

class SpeakerBiasTest {
    private static final float[] MEANS = {-4, 7};

    private final SpeakerBias voice = new SpeakerBias(
            new FastMatch(
                    List.of(new float[] {MEANS[0]}, new float[] {MEANS[1]}), List.of(new float[] {1}, new float[] {2})),
            1,
            10);

    @Test
    void learnsOnlyFromFinishedUtterancesWithWords() {
        speak(2, 60);
        assertThat(offset()).isZero();
        voice.endUtterance(false);
        assertThat(offset()).isZero();
        speak(3, 60);
        voice.endUtterance(true);
        assertThat(offset()).as("as much speech as the prior counts for").isEqualTo(1.5f);
    }

    @Test
    void followsANewSpeakerHoweverLongTheLastOneSpoke() {
        for (int utterance = 0; utterance < 1050; utterance++) {
            speak(utterance < 1000 ? 2 : -1, 60);
            voice.endUtterance(true);
        }
        assertThat(offset()).isCloseTo(-1, within(0.05f));
    }

    private void speak(float offset, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            voice.correct(new float[] {MEANS[frame % 2] + offset});
            voice.heardAs(frame % 2);
        }
    }

    private float offset() {
        return -voice.correct(new float[1])[0];
    }
}
