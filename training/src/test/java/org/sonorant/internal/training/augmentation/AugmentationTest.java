package org.sonorant.internal.training.augmentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** What is done to spectra is compared with the analysis of samples that had it done to them. */
class AugmentationTest {
    private static final SpectrumSettings SETTINGS = SpectrumSettings.WIDE_BAND;
    private static final int BANDS = SETTINGS.bands();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aWarpMovesAToneToTheBandOfTheHigherTone() {
        for (double factor : new double[] {0.88, 1.12}) {
            float[] warped = Warps.higher(spectra(tone(2000)), SETTINGS, factor);

            assertThat(loudestBand(warped))
                    .isEqualTo(loudestBand(spectra(tone(2000 * factor))))
                    .isNotEqualTo(loudestBand(spectra(tone(2000))));
        }
    }

    @Test
    void fasterSpectraAreInterpolated() {
        assertThat(Warps.faster(new float[] {0, 10, 2, 20, 4, 30, 8, 40}, 2, 1.5))
                .containsExactly(0, 10, 3, 25, 8, 40);
    }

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

    @Test
    void echoesFadeBySixtyDecibelsInTheGivenTime() {
        float[] click = new float[60 * BANDS];
        Arrays.fill(click, -99);
        click[0] = 0;
        Energies sound = Energies.ofLogSpectra(SETTINGS, click);

        sound.reverberate(0.5, 0, Energies.ofLogSpectra(SETTINGS, new float[BANDS]), random);

        float[] echoes = sound.toLogSpectra();
        assertThat(10 * (echoes[55 * BANDS] - echoes[5 * BANDS]) / Math.log(10)).isCloseTo(-60, within(0.1));
    }

    @Test
    void variationsAreFiniteAndSeededEvenFromDigitalSilence() {
        float[] silence = spectra(i -> 0);
        var augmenter = new Augmenter(SETTINGS, List.of(silence), any -> silence);
        for (int seed = 0; seed < 200; seed++) {
            float[] speech = seed % 2 == 0 ? silence : spectra(tone(300));
            float[] varied = augmenter.vary(speech, new SplittableRandom(seed));
            assertThat(varied).hasSameSizeAs(speech).isEqualTo(augmenter.vary(speech, new SplittableRandom(seed)));

            augmenter.mask(varied, random);

            assertThat(mean(varied, seed % BANDS)).isFinite();
            assertThat(mean(augmenter.noiseLike(speech, 20, random), seed % BANDS))
                    .isFinite();
        }
    }

    @Test
    void theTelephoneHasEightBitsAtEightKilohertz() throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(32_000).order(ByteOrder.LITTLE_ENDIAN);
        for (float sample : samples(tone(431))) {
            bytes.putShort((short) (32_768 * sample));
        }
        var levels = new HashSet<Float>();
        int count = 0;
        try (var call = new Telephone(AudioFiles.openRaw(
                new ByteArrayInputStream(bytes.array()), "tone", RawFormat.parse("s16le:16000:1")))) {
            for (float[] one = new float[1]; call.read(one, 0, 1) > 0; count++) {
                levels.add(one[0]);
                if (count == 4001) {
                    assertThat((double) one[0]).isCloseTo(tone(431).applyAsDouble(8002), within(0.015));
                }
            }
        }

        assertThat(count).isEqualTo(8000);
        assertThat(levels.size()).isBetween(100, 256);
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

    private static int loudestBand(float[] spectra) {
        return IntStream.range(0, BANDS)
                .boxed()
                .max(Comparator.comparingDouble(band -> mean(spectra, band)))
                .orElseThrow();
    }
}
