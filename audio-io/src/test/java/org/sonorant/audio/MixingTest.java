package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixingTest {
    private static final int RATE = 16_000;
    private static final int LENGTH = 4 * RATE;

    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({"0.4, 0, 0, 2", "0, 0.4, 0, 2", "0, 0, 0.1, 2", "0.2, 0.2, 0.05, 2", "0.2, 0.2, 0, 4"})
    void opposedSpeechSurvivesWhateverTheChannelsShare(double offset, double hum, double buzz, int channels)
            throws IOException {
        IntToDoubleFunction shared =
                i -> offset + hum * Math.sin(2 * Math.PI * 50 * i / RATE) + buzz * (i * 60.0 / RATE % 1);
        IntToDoubleFunction[] sides = new IntToDoubleFunction[channels];
        for (int channel = 0; channel < channels; channel++) {
            int sign = Boolean.compare(channel == 0, channel == channels - 1);
            sides[channel] = i -> shared.applyAsDouble(i) + sign * voice(i);
        }

        float[] mixed = mix(sides);

        double kept =
                IntStream.range(0, LENGTH).mapToDouble(i -> mixed[i] * voice(i)).sum()
                        / IntStream.range(0, LENGTH)
                                .mapToDouble(i -> voice(i) * voice(i))
                                .sum();
        assertThat(kept).isCloseTo(2.0 / channels, within(0.1 / channels));
        assertThat(warnings).isEmpty();
    }

    @Test
    void spacedMicrophonesAreAveragedThoughANoteIsInOppositePhase() throws IOException {
        // The delay is half a period of the note, which sounds alone for a fifth of a second.
        IntToDoubleFunction left =
                i -> i / 3200 == 10 ? 0.05 * Math.sin(2 * Math.PI * 2000 * i / RATE) : voice(Math.max(i, 0));
        IntToDoubleFunction right = i -> left.applyAsDouble(i - 4);

        float[] mixed = mix(left, right);

        for (int i = 0; i < LENGTH; i++) {
            assertThat(mixed[i]).isEqualTo(((float) left.applyAsDouble(i) + (float) right.applyAsDouble(i)) / 2);
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void onlySidesThatTakeTurnsGetAHint() throws IOException {
        mix(MixingTest::voice, i -> 0);
        assertThat(warnings).isEmpty();

        mix(i -> i < LENGTH / 2 ? voice(i) : 0, i -> i < LENGTH / 2 ? 0 : voice(i));
        assertThat(warnings).singleElement().asString().contains("use --channel each");
    }

    @Test
    void anOffsetIsNotClippingButFlatTopsBelowFullScaleAre() throws IOException {
        mix(i -> 0.1 + voice(i) / 4);
        assertThat(warnings).isEmpty();

        mix(i -> 0.1 + Math.max(-0.2, Math.min(0.2, 10 * voice(i))));
        assertThat(warnings).singleElement().asString().contains("clipped");
    }

    /** Two syllables a second, with harmonics of 125 Hz. */
    private static double voice(int i) {
        double sum = 0;
        for (int harmonic = 1; harmonic <= 12 && i % (RATE / 2) >= RATE / 5; harmonic++) {
            sum += 0.02 * Math.sin(2 * Math.PI * 125 * harmonic * i / RATE + harmonic * harmonic);
        }
        return sum;
    }

    private float[] mix(IntToDoubleFunction... channels) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH * channels.length * Float.BYTES);
        for (int i = 0; i < LENGTH; i++) {
            for (IntToDoubleFunction channel : channels) {
                bytes.putFloat((float) channel.applyAsDouble(i));
            }
        }
        AudioSource source = AudioFiles.openRaw(
                new ByteArrayInputStream(bytes.array()), "clip", RawFormat.parse("f32be:16000:" + channels.length));
        source.onWarning(warnings::add);
        return Reading.of(source).samples();
    }
}
