package org.sonorant.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class OnlineCmnTest {
    private static final float[] PRIOR = {1, 0, -1, -2};
    private static final float[] NO_CHANNEL = new float[4];
    private static final float[] CHANNEL = {-7, -4, -5, -3};

    @Test
    void firstFrameIsMeasuredAgainstThePrior() {
        var cepstra = new float[4];
        normaliser().apply(PRIOR, cepstra, 0);
        assertThat(cepstra).containsExactly(new float[4], within(0.05f));
    }

    @Test
    void gainAndChannelAreTakenOut() {
        float[] plain = speak(normaliser(), NO_CHANNEL);
        float[] coloured = speak(normaliser(), CHANNEL);
        assertThat(coloured).containsExactly(plain, within(0.05f));
    }

    @Test
    void aPauseLeavesTheMeanAlone() {
        var normaliser = normaliser();
        speak(normaliser, CHANNEL);
        float[] before = normaliser.mean();
        hush(normaliser, 1000);
        assertThat(normaliser.mean()).containsExactly(before, within(0.05f));
    }

    @Test
    void aLongTimeWithoutSpeechBringsThePriorBack() {
        var normaliser = normaliser();
        speak(normaliser, CHANNEL);
        hush(normaliser, 6000);
        assertThat(normaliser.mean()).containsExactly(PRIOR, within(0.05f));
    }

    private static void hush(OnlineCmn normaliser, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            float hiss = frame < frames / 2 ? -25 : -14 + frame % 3 * 0.2f;
            normaliser.apply(new float[] {hiss, hiss, hiss, hiss}, new float[4], 0);
        }
    }

    private static OnlineCmn normaliser() {
        return new OnlineCmn(CmnSettings.withPrior(PRIOR), 4);
    }

    /** Feeds syllables with gaps between them, and returns the last frame's cepstra. */
    private static float[] speak(OnlineCmn normaliser, float[] channel) {
        var random = new Random(1);
        var cepstra = new float[4];
        for (int frame = 0; frame < 6000; frame++) {
            var spectrum = new float[4];
            for (int band = 0; band < 4; band++) {
                spectrum[band] = PRIOR[band] + channel[band] + (frame % 30 < 10 ? -8 : 0) + random.nextFloat();
            }
            normaliser.apply(spectrum, cepstra, 0);
        }
        return cepstra;
    }
}
