package org.sonorant.internal.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {
    private static final int TARGET = 16_000;
    private static final double MINUS_60_DECIBELS = 1e-3;

    @ParameterizedTest
    @ValueSource(ints = {8000, 8001, 11_025, 22_050, 32_000, 44_100, 44_101, 48_000, 191_999, 192_000})
    void thePassBandKeepsItsLevelAndItsTiming(int rate) {
        double edge = 0.45 * Math.min(rate, TARGET);
        for (double hertz : new double[] {100, 0.5 * edge, 0.97 * edge, edge}) {
            float[] output = resample(tone(hertz, rate, rate / 10), rate, TARGET, 1000);

            assertThat(errorAwayFromEnds(output, tone(hertz, TARGET, output.length)))
                    .as("%s Hz", hertz)
                    .isLessThan(1.5 * MINUS_60_DECIBELS);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 32_000, 44_100, 44_101, 48_000, 192_000})
    void whatWouldAliasIntoThePassBandIsRemoved(int rate) {
        for (double hertz = 8800; hertz < rate / 2.0; hertz *= 1.1) {
            float[] output = resample(tone(hertz, rate, rate / 10), rate, TARGET, 1000);

            assertThat(errorAwayFromEnds(output, new float[output.length]))
                    .as("%s Hz", hertz)
                    .isLessThan(MINUS_60_DECIBELS);
        }
    }

    @Property(tries = 40, seed = "3")
    void anyChunkingGivesTheSameSamplesAndTheSameDuration(
            @ForAll @IntRange(min = 8000, max = 192_000) int from,
            @ForAll @IntRange(min = 8000, max = 192_000) int to,
            @ForAll @IntRange(max = 6000) int length,
            @ForAll @IntRange(min = 1, max = 3000) int chunk) {
        float[] input = tone(1000, from, length);

        assertThat(resample(input, from, to, chunk))
                .hasSize((int) Math.ceil((double) length * to / from))
                .isEqualTo(resample(input, from, to, 6000));
    }

    @Property(tries = 20, seed = "1")
    void aRestoredResamplerGoesOnAsTheSavedOne(@ForAll @IntRange(min = 8_000, max = 48_000) int rate)
            throws IOException {
        float[] input = new float[1000];
        for (int i = 0; i < input.length; i++) {
            input[i] = (float) Math.sin(i);
        }
        Resampler saved = new Resampler(rate, 16_000);
        saved.push(input, 0, 777, new float[saved.maxOutput(777)]);
        ByteArrayOutputStream state = new ByteArrayOutputStream();
        saved.save(new DataOutputStream(state));
        Resampler restored = new Resampler(rate, 16_000);
        restored.restore(new DataInputStream(new ByteArrayInputStream(state.toByteArray())));

        float[] expected = new float[saved.maxOutput(input.length)];
        float[] actual = new float[expected.length];
        assertThat(restored.push(input, 0, input.length, actual))
                .isEqualTo(saved.push(input, 0, input.length, expected));
        assertThat(actual).isEqualTo(expected);
    }

    @Test
    void misuseIsRefused() {
        Resampler resampler = new Resampler(48_000, TARGET);
        float[] output = new float[resampler.maxOutput(1)];
        resampler.flush(output);

        assertThatThrownBy(() -> resampler.push(new float[1], 0, 1, output)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> new Resampler(48_000, 0)).hasMessageContaining("8000 to 192000 Hz");
    }

    private static float[] resample(float[] input, int from, int to, int chunk) {
        Resampler resampler = new Resampler(from, to);
        float[] block = new float[resampler.maxOutput(chunk)];
        FloatBuffer output = FloatBuffer.allocate(resampler.maxOutput(input.length));
        for (int offset = 0; offset < input.length; offset += chunk) {
            output.put(block, 0, resampler.push(input, offset, Math.min(chunk, input.length - offset), block));
        }
        output.put(block, 0, resampler.flush(block));
        return Arrays.copyOf(output.array(), output.position());
    }

    private static float[] tone(double hertz, int rate, int length) {
        float[] samples = new float[length];
        for (int i = 0; i < length; i++) {
            samples[i] = (float) Math.sin(2 * Math.PI * hertz * i / rate);
        }
        return samples;
    }

    private static double errorAwayFromEnds(float[] actual, float[] expected) {
        double largest = 0;
        for (int i = 100; i < actual.length - 100; i++) {
            largest = Math.max(largest, Math.abs(actual[i] - expected[i]));
        }
        return largest;
    }
}
