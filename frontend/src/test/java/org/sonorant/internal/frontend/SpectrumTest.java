package org.sonorant.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpectrumTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 64, 512})
    void fastTransformEqualsTheDefinition(int size) {
        var random = new Random(size);
        var samples = new float[size];
        for (int i = 0; i < size; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        var power = new float[size / 2];
        new PowerSpectrum(size).compute(samples, power);
        for (int bin = 0; bin < power.length; bin++) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < size; i++) {
                real += samples[i] * Math.cos(2 * Math.PI * bin * i / size);
                imaginary += samples[i] * Math.sin(2 * Math.PI * bin * i / size);
            }
            assertThat((double) power[bin]).isCloseTo(real * real + imaginary * imaginary, within(1e-5 * size));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 15, 30})
    void toneIsLoudestInTheBandAroundIt(int band) {
        double low = 1127 * Math.log(1 + 60 / 700.0);
        double high = 1127 * Math.log(1 + 7400 / 700.0);
        double hertz = 700 * (Math.exp((low + (high - low) * (band + 1) / 33) / 1127) - 1);
        var samples = new float[400];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) Math.sin(2 * Math.PI * hertz * i / 16_000);
        }
        float[] spectrum = spectra(samples).get(0);
        assertThat(IntStream.range(0, 32).boxed().max(Comparator.comparing(i -> spectrum[i])))
                .contains(band);
    }

    @Test
    void constantOffsetAndWildSamplesReadAsSilence() {
        var samples = new float[400];
        float[] silence = spectra(samples).get(0);
        samples[7] = Float.NaN;
        samples[200] = Float.NEGATIVE_INFINITY;
        samples[300] = Float.MAX_VALUE;
        assertThat(spectra(samples).get(0)).containsExactly(silence);
        Arrays.fill(samples, 0.25f);
        assertThat(spectra(samples).get(0)).containsExactly(silence, within(0.1f));
    }

    private static List<float[]> spectra(float[] samples) {
        var spectra = new ArrayList<float[]>();
        new MelAnalyser(SpectrumSettings.WIDE_BAND).accept(samples, 0, samples.length, one -> spectra.add(one.clone()));
        return spectra;
    }
}
