package org.sonorant.internal.whisper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.refiner.Transcribers;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.Sample;

class WhisperTest {
    private static final String TEXT = "The weather is very good, this morning!";
    private static final String SHARD = "model-00002-of-00002.safetensors";

    private final float[] audio = Sample.audio();

    @TempDir
    Path folder;

    WhisperTest() throws IOException {}

    @BeforeEach
    void copyTheModel() throws IOException {
        try (Stream<Path> files = Files.list(Sample.WHISPER)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
    }

    @Test
    void aCharacterMaySpanTokens() throws IOException {
        assertThat(load().transcribe(backwards(), "", 40, Whisper.Effort.USUAL)
                        .get(0)
                        .words())
                .extracting(Hypothesis.Written::text)
                .containsExactly("Café", "au", "lait:", "$25.");
    }

    @Test
    void silenceAndATextThatDoesNotEndInTimeGiveNothing() throws IOException {
        Whisper whisper = load();

        assertThat(whisper.transcribe(new float[16_000], "", 40, Whisper.Effort.USUAL))
                .isEmpty();
        assertThat(whisper.transcribe(audio, "", 5, Whisper.Effort.USUAL)).isEmpty();
    }

    @Test
    void aResultDependsNeitherOnEarlierCallsNorOnOtherThreads() throws IOException {
        Whisper whisper = load();
        float[] mixed = backwards();
        IntStream.range(0, mixed.length / 2).forEach(i -> mixed[i] = audio[i]);
        List<float[]> clips = List.of(audio, mixed, Arrays.copyOf(audio, whisper.windowSamples()), new float[1]);
        List<List<Hypothesis>> alone = new ArrayList<>();
        for (float[] clip : clips) {
            alone.add(load().transcribe(clip, "", 40, Whisper.Effort.USUAL));
        }

        List<List<Hypothesis>> shared = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> whisper.transcribe(clips.get(i % 4), "", 40, Whisper.Effort.USUAL))
                .toList();

        assertThat(alone.get(0).get(0).text()).isEqualTo(TEXT);
        assertThat(shared.subList(0, 4)).isEqualTo(shared.subList(4, 8)).isEqualTo(alone);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, 1466, 1467, 1500})
    void theComputedFramesStandForTheWholeWindow(int speechFrames) {
        Window window = Window.of(speechFrames, 1500, 16);

        assertThat(window.positions())
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0)
                .endsWith(1499);
        assertThat(window.size()).isBetween(speechFrames, speechFrames + 125);
        assertThat(IntStream.range(0, window.size())
                        .mapToDouble(i -> Math.exp(window.logCounts()[i]))
                        .sum())
                .isCloseTo(1500, within(0.01));
    }

    @Test
    void anEnglishModelIsToldNeitherLanguageNorTask() throws IOException {
        Tokenizer tokenizer = load().tokenizer();
        edit("generation_config.json", "\"is_multilingual\": true", "\"is_multilingual\": false");

        assertThat(TokenRules.of(JsonObject.read(folder.resolve("generation_config.json")), tokenizer, 287)
                        .start())
                .containsExactly(tokenizer.id("<|startoftranscript|>"), tokenizer.id("<|notimestamps|>"));
    }

    @Test
    void theOlderFilesOfATokenizerServeAsWell() throws IOException {
        Path file = folder.resolve("tokenizer.json");
        String json = Files.readString(file);
        Files.writeString(
                folder.resolve("vocab.json"),
                json.substring(json.indexOf("\"vocab\":") + 8, json.indexOf(",\"merges\"")));
        Files.writeString(
                folder.resolve("added_tokens.json"),
                JsonObject.read(file).objects("added_tokens").stream()
                        .map(token -> "\"" + token.text("content") + "\":" + token.number("id"))
                        .collect(Collectors.joining(",", "{", "}")));
        Files.delete(file);

        assertThat(load().transcribe(audio, "", 40, Whisper.Effort.USUAL).get(0).text())
                .isEqualTo(TEXT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            config.json | "whisper" | "wav2vec2" | its architecture is wav2vec2, and neither parakeet_ctc nor whisper
            config.json | "d_model": 32 | "d_model": 64 | does not fit its config.json
            config.json | "d_model": 32 | "d_model": "wide" | its d_model is missing or of the wrong type
            config.json | "encoder_layers": 2 | "encoder_layers": 3 | it has no tensor model.encoder.layers.2
            config.json | "decoder_attention_heads": 2 | "decoder_attention_heads": 0 | do not fit each other
            config.json | } | , | config.json: damaged
            tokenizer.json | notimestamps | other | its tokenizer lacks
            model.safetensors.index.json | "model-00002 | "../model-00002 | is no name of a file beside it
            """)
    void aWrongModelGetsOneLine(String file, String from, String to, String cause) throws IOException {
        edit(file, from, to);

        assertRefused(cause);
    }

    @Test
    void aCutFileAPointerAndAMissingFileAreToldApart() throws IOException {
        Path shard = folder.resolve(SHARD);
        Files.write(shard, Arrays.copyOf(Files.readAllBytes(shard), 40_000));
        assertRefused(SHARD + ": cut off at 40000 bytes");
        Files.writeString(shard, "version https://git-lfs.github.com/spec/v1\n");
        assertRefused("git lfs pull");
        Files.delete(shard);
        assertRefused("it has no " + SHARD);
    }

    private void assertRefused(String cause) {
        assertThatThrownBy(this::load)
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith(folder.toString())
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    private void edit(String name, String from, String to) throws IOException {
        Path file = folder.resolve(name);
        Files.writeString(file, Files.readString(file).replace(from, to));
    }

    private float[] backwards() {
        float[] samples = new float[audio.length];
        IntStream.range(0, samples.length).forEach(i -> samples[i] = audio[audio.length - 1 - i]);
        return samples;
    }

    private Whisper load() throws IOException {
        return (Whisper) Transcribers.load(folder.toString(), (file, bytes, total) -> {});
    }
}
