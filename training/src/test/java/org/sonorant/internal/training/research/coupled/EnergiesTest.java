package org.sonorant.internal.training.research.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** What is done to spectra is compared with the analysis of samples that had it done to them. */
class EnergiesTest {
    private static final SpectrumSettings SETTINGS = SpectrumSettings.WIDE_BAND;
    private static final int BANDS = SETTINGS.bands();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void noiseIsAddedAtTheRatioThatTheSamplesWouldHave() {
        float[] hiss = samples(i -> random.nextGaussian());
        Energies sound = Energies.ofLogSpectra(SETTINGS, spectra(tone(400)));

        sound.addBelow(Energies.ofLogSpectra(SETTINGS, ClipFeatures.spectra(hiss, SETTINGS)), 10);

        float[] mixed = spectra(i -> tone(400).applyAsDouble(i) + hiss[i] * Math.sqrt(0.125 / 10));
        for (int band = 15; band < BANDS; band++) {
            assertThat(mean(sound.toLogSpectra(), band)).isCloseTo(mean(mixed, band), within(0.25));
        }
    }

    private static IntToDoubleFunction tone(double hertz) {
        return i -> 0.5 * Math.sin(2 * Math.PI * hertz * i / 16_000);
    }

    private static float[] samples(IntToDoubleFunction signal) {
        float[] samples = new float[16_000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) signal.applyAsDouble(i);
        }
        return samples;
    }

    private static float[] spectra(IntToDoubleFunction signal) {
        return ClipFeatures.spectra(samples(signal), SETTINGS);
    }

    private static double mean(float[] spectra, int band) {
        return IntStream.range(0, spectra.length / BANDS)
                .mapToDouble(index -> spectra[index * BANDS + band])
                .average()
                .orElseThrow();
    }
}
