package org.sonorant.internal.frontend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.checkpoint.Safetensors;

/** The fixture holds a small random encoder, and the features that PyTorch gives for the sample. */
class TransformerTest {
    private static final Path FIXTURE = TinyEncoders.TRANSFORMER;
    private static final int RATE = 16_000;

    private final List<float[]> frames = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void theFeaturesAreThoseOfPyTorchButForTheRoundingOfTheWeights(int chunk) throws IOException {
        float[] expected = new Safetensors(FIXTURE).values("features." + chunk);

        float[] actual = TinyEncoders.streamed(TinyEncoders.sample(), TinyEncoders.transformer(chunk));

        assertThat(actual).containsExactly(expected, within(0.06f));
    }

    @Test
    void aStreamThatIsSavedAndRestoredAtAnyPlacesGivesTheSameFramesToTheBit() throws IOException {
        FrontEnd frontEnd = TinyEncoders.transformer(8);
        float[] samples = speechAroundHiss();
        var random = new Random(1);
        FeatureStream stream = stream(frontEnd);

        for (int at = 0, count; at < samples.length; at += count) {
            count = Math.min(samples.length - at, 1 + random.nextInt(9000));
            stream.accept(samples, at, count);
            var saved = new ByteArrayOutputStream();
            stream.save(new DataOutputStream(saved));
            assertThat(saved.size()).isLessThan(20_000);
            stream = stream(frontEnd);
            stream.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        }
        stream.flush();

        assertThat(TinyEncoders.joined(frames)).isEqualTo(TinyEncoders.streamed(samples, frontEnd));
    }

    @Test
    void itRestsInHissAndNotInSpeech() throws IOException {
        float[] samples = speechAroundHiss();

        stream(TinyEncoders.transformer(8)).accept(samples, 0, samples.length);

        assertThat(repeatsBetween(5, 8)).isGreaterThan(90);
        assertThat(repeatsBetween(0.1, 2)).isZero();
        assertThat(repeatsBetween(9.3, 11)).isZero();
    }

    private int repeatsBetween(double fromSeconds, double toSeconds) {
        int repeats = 0;
        for (int frame = (int) (fromSeconds / 0.03); frame < toSeconds / 0.03; frame++) {
            repeats += Arrays.equals(frames.get(frame), frames.get(frame - 1)) ? 1 : 0;
        }
        return repeats;
    }

    private FeatureStream stream(FrontEnd frontEnd) {
        return new FeatureStream(frontEnd, (features, start, heard) -> frames.add(features.clone()));
    }

    /** The sample at the start and again after 9 s. */
    private static float[] speechAroundHiss() throws IOException {
        float[] speech = TinyEncoders.sample();
        float[] samples = Arrays.copyOf(speech, 12 * RATE);
        System.arraycopy(speech, 0, samples, 9 * RATE, speech.length);
        var random = new Random(2);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += 0.003f * (float) random.nextGaussian();
        }
        return samples;
    }
}
