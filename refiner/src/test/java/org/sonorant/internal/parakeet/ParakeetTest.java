package org.sonorant.internal.parakeet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.checkpoint.Safetensors;
import org.sonorant.internal.format.CacheFolder;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.refiner.Transcribers;
import org.sonorant.internal.transcriber.Hints;
import org.sonorant.internal.transcriber.PhraseTrie;
import org.sonorant.internal.transcriber.Sample;

class ParakeetTest {
    private static final Hints NO_HINTS = new Hints("", 0, PhraseTrie.NONE);

    private final float[] audio = Sample.audio();

    @TempDir
    Path home;

    ParakeetTest() throws IOException {}

    /** It takes the small test model, or with {@code -Dsonorant.parakeet=published} that of the hub. */
    @Test
    void itsProbabilitiesAreThoseOfTheTransformersLibraryButForRounding() throws IOException {
        boolean published = "published".equals(System.getProperty("sonorant.parakeet"));
        Parakeet parakeet = published
                ? (Parakeet) Transcribers.load(Parakeet.PUBLISHED.name(), (file, bytes, total) -> {})
                : load(Sample.PARAKEET);
        var expected = new Safetensors(Sample.RESOURCES.resolve((published ? "" : "small-") + "parakeet.safetensors"));
        float[][] labels = expected.rows("labels");
        float[][] values = expected.rows("log_probabilities");

        float[][] frames = parakeet.logProbabilities(audio, 1);

        // The library may add a frame of padding alone.
        assertThat(frames.length).isBetween(labels.length - 1, labels.length);
        for (int frame = 0; frame < frames.length; frame++) {
            for (int rank = 0; rank < labels[frame].length; rank++) {
                float value = values[frame][rank];
                assertThat(frames[frame][(int) labels[frame][rank]]).isCloseTo(value, within(0.1f - 0.1f * value));
            }
        }
        assertThat(parakeet.transcribe(audio, NO_HINTS).nBest().get(0).text())
                .isEqualTo("the weather is very good this morning");
    }

    @Test
    void aResultDependsNeitherOnTheCoresNorOnEarlierCallsNorOnTheCache() throws IOException {
        Parakeet first = load(Sample.PARAKEET);
        Parakeet cached = load(Sample.PARAKEET);
        float[] window = new float[first.windowSamples()];
        IntStream.range(0, window.length).forEach(i -> window[i] = audio[i % audio.length]);
        for (int length : new int[] {window.length, 0, 159, 160, 1440, 62_000, 130_000}) {
            float[] clip = Arrays.copyOf(window, length);
            float[][] alone = first.logProbabilities(clip, 1);
            for (int cores : new int[] {2, 3, 64}) {
                assertThat(Arrays.deepEquals(cached.logProbabilities(clip, cores), alone))
                        .as("%d samples on %d cores", length, cores)
                        .isTrue();
            }
        }
        assertThat(first.transcribe(new float[0], NO_HINTS).nBest()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            "parakeet_ctc" | "parakeet_tdt" | its architecture is parakeet_tdt
            "num_hidden_layers": 2 | "num_hidden_layers": 3 | has 2 layers
            "subsampling_factor": 8 | "subsampling_factor": 4 | another length than 80 ms
            "pad_token_id": | "pad_token_id": 9, "other": | ctc_head does not fit
            "num_attention_heads": 2 | "num_attention_heads": 0 | do not fit each other
            "num_mel_bins": 80 | "num_mel_bins": 128 | bands
            "intermediate_size": 64 | "intermediate_size": 2000000000 | it needs a heap of
            """)
    void aWrongModelGetsOneLine(String from, String to, String cause) throws IOException {
        for (String file : List.of("config.json", "tokenizer.json", "model.safetensors")) {
            Files.copy(Sample.PARAKEET.resolve(file), home.resolve(file));
        }
        Files.writeString(
                home.resolve("config.json"),
                Files.readString(home.resolve("config.json")).replace(from, to));

        assertThatIOException()
                .isThrownBy(() -> load(home))
                .withMessageStartingWith(home.toString())
                .withMessageContaining(cause)
                .withMessageNotContaining("\n");
    }

    private Parakeet load(Path path) throws IOException {
        ModelFolder folder = ModelFolder.at(path);
        var store = new ParakeetStore(
                new CacheFolder(home.resolve("cache"), warning -> {}),
                new HubSettings(Map.of()),
                (file, bytes, total) -> {});
        return (Parakeet) Transcribers.load(folder, () -> store.open(folder));
    }
}
