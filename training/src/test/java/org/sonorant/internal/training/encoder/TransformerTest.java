package org.sonorant.internal.training.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.training.corpus.ClipFeatures;

/** The fixture holds a small random encoder, and the features that PyTorch gives for the sample. */
class TransformerTest {
    private static final Path FIXTURE = Path.of("src/test/resources/encoder.safetensors");
    private static final int RATE = 16_000;

    private final List<float[]> frames = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void theFeaturesAreThoseOfPyTorchButForTheRoundingOfTheWeights(int chunk) throws IOException {
        float[] expected = new Safetensors(FIXTURE).values("features." + chunk);

        float[] actual = ClipFeatures.streamed(sample(), TrainedWeights.frontEnd(FIXTURE, chunk));

        assertThat(actual).containsExactly(expected, within(0.06f));
    }

    @Test
    void aStreamThatIsSavedAndRestoredAtAnyPlacesGivesTheSameFramesToTheBit() throws IOException {
        FrontEnd frontEnd = TrainedWeights.frontEnd(FIXTURE, 8);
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

        assertThat(ClipFeatures.joined(frames, frontEnd.dimension()))
                .isEqualTo(ClipFeatures.streamed(samples, frontEnd));
    }

    @Test
    void itRestsInHissAndNotInSpeech() throws IOException {
        float[] samples = speechAroundHiss();

        stream(TrainedWeights.frontEnd(FIXTURE, 8)).accept(samples, 0, samples.length);

        assertThat(repeatsBetween(5, 8)).isGreaterThan(90);
        assertThat(repeatsBetween(0.1, 2)).isZero();
        assertThat(repeatsBetween(9.3, 11)).isZero();
    }

    @Test
    void aStoredEncoderGivesTheSameFrames() throws IOException {
        FrontEnd frontEnd = TrainedWeights.frontEnd(FIXTURE, 8);
        var format = new FileFormat("TEST", FrontEndCodec.VERSION);

        FrontEnd read =
                format.decode("test", format.encode(out -> FrontEndCodec.write(frontEnd, out)), FrontEndCodec::read);

        assertThat(ClipFeatures.streamed(sample(), read)).isEqualTo(ClipFeatures.streamed(sample(), frontEnd));
        assertThat(read.fingerprint()).isEqualTo(frontEnd.fingerprint());
    }

    @Test
    void weightsThatCannotBeUsedAreRefusedWithTheCause(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(FIXTURE);
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(whole, whole.length / 2));
        Path text = Files.writeString(folder.resolve("text"), "These are no weights.");

        assertThatIOException()
                .isThrownBy(() -> TrainedWeights.frontEnd(cut, 8))
                .withMessageContaining("cut off");
        assertThatIOException()
                .isThrownBy(() -> TrainedWeights.frontEnd(text, 8))
                .withMessageContaining("not a safetensors file");
        assertThatIOException()
                .isThrownBy(() -> TrainedWeights.frontEnd(FIXTURE, 17))
                .withMessageContaining("chunks of 17");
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
        float[] speech = sample();
        float[] samples = Arrays.copyOf(speech, 12 * RATE);
        System.arraycopy(speech, 0, samples, 9 * RATE, speech.length);
        var random = new Random(2);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += 0.003f * (float) random.nextGaussian();
        }
        return samples;
    }

    private static float[] sample() throws IOException {
        return ClipFeatures.samples(Path.of("../samples/hello.wav"), RATE);
    }
}
