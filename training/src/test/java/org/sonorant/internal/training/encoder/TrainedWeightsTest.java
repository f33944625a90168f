package org.sonorant.internal.training.encoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.bundle.FrontEndCodec;
import org.sonorant.internal.checkpoint.ParakeetCheckpoint;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.frontend.FrontEnd;
import org.sonorant.internal.frontend.Pretrained;
import org.sonorant.internal.training.corpus.ClipFeatures;

class TrainedWeightsTest {
    private static final Path SMALL = Path.of("../frontend/src/test/resources");
    private static final Pretrained.Store PARAKEET =
            checkpoint -> name -> new ParakeetCheckpoint(SMALL.resolve("large/model.safetensors")).matrix(name);

    @ParameterizedTest
    @CsvSource({"., encoder.safetensors, features.8, 0.06", "large, features.safetensors, 8.4.4, 0.1"})
    void exportedWeightsGivePyTorchsFeaturesAndTheSameOnceStored(
            String name, String file, String tensor, float rounding) throws IOException {
        Path folder = SMALL.resolve(name);
        float[] samples = ClipFeatures.samples(Path.of("../samples/hello.wav"), 16_000);
        var format = new FileFormat("TEST", FrontEndCodec.VERSION);
        int firstChunks = 48 * 8;

        FrontEnd exported = TrainedWeights.frontEnd(folder, 8, PARAKEET);
        byte[] bytes = format.encode(out -> FrontEndCodec.write(exported, out));
        FrontEnd stored = format.decode("test", bytes, in -> FrontEndCodec.read(in, PARAKEET));

        float[] features = ClipFeatures.streamed(samples, exported);
        assertThat(Arrays.copyOf(features, firstChunks))
                .containsExactly(
                        Arrays.copyOf(new Safetensors(folder.resolve(file)).values(tensor), firstChunks),
                        within(rounding));
        assertThat(ClipFeatures.streamed(samples, stored)).isEqualTo(features);
        assertThat(stored.fingerprint()).isEqualTo(exported.fingerprint());
        assertThat(format.encode(out -> FrontEndCodec.write(stored, out))).isEqualTo(bytes);
    }

    @Test
    void weightsThatCannotBeUsedAreRefusedWithTheCause(@TempDir Path folder) throws IOException {
        byte[] whole = Files.readAllBytes(SMALL.resolve("encoder.safetensors"));

        Files.write(folder.resolve("encoder.safetensors"), Arrays.copyOf(whole, whole.length / 2));
        assertRefused(folder, 8, "cut off");
        Files.writeString(folder.resolve("encoder.safetensors"), "These are no weights.");
        assertRefused(folder, 8, "not a safetensors file");
        assertRefused(SMALL, 17, "chunks of 17");
    }

    private static void assertRefused(Path folder, int chunkFrames, String cause) {
        assertThatIOException()
                .isThrownBy(() -> TrainedWeights.frontEnd(folder, chunkFrames, PARAKEET))
                .withMessageContaining(cause);
    }
}
