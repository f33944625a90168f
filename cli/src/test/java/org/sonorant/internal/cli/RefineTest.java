package org.sonorant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands with the English model and the refiner's test model, which knows only the sample. */
class RefineTest {
    private static final Path SAMPLE = Path.of("../samples/hello.wav");
    private static final Path MODEL = Path.of("../refiner/src/test/resources/small-whisper");
    private static final String REVISED = "The weather is very good, this morning!";

    @TempDir
    Path folder;

    @Test
    void jsonHasBothPassesAndOtherFormatsOnlyTheRevision() throws IOException {
        run(
                new byte[0],
                "transcribe",
                SAMPLE,
                "--output",
                folder + "/",
                "--format",
                "jsonl,srt,txt",
                "--style",
                "written");

        assertThat(Files.readAllLines(folder.resolve("hello.jsonl")))
                .satisfiesExactly(line -> assertThat(line).startsWith("{\"type\":\"final\""), line -> assertThat(line)
                        .startsWith("{\"type\":\"revision\"")
                        .contains("\"utterance\":0", "\"written\":\"" + REVISED + "\"", "\"outcome\":\"revised\""));
        assertThat(folder.resolve("hello.txt")).hasContent(REVISED);
        assertThat(Files.readAllLines(folder.resolve("hello.srt"))).hasSize(4).contains(REVISED);
    }

    @Test
    void theChannelsOfAPipeAreRevisedInTheBackgroundAndKeepTheirOrder() throws IOException {
        byte[] wav = Files.readAllBytes(SAMPLE);
        int samples = 35_000;
        ByteBuffer call = ByteBuffer.allocate(4 * (samples + 16_000));
        for (int i = 0; i < samples; i++) {
            int from = wav.length - 2 * (samples - i);
            call.put(4 * i + 2, wav, from, 2).put(4 * (i + 16_000), wav, from, 2);
        }

        String out = run(
                call.array(), "transcribe", "-", "--raw", "s16le:16000:2", "--channel", "each", "--style", "written");

        assertThat(out.lines()).containsExactly("channel 2: " + REVISED, "channel 1: " + REVISED);
    }

    @Test
    void evalScoresBothPassesAndLatencyTimesTheSecond() {
        Path manifest = Path.of("../samples/manifest.tsv");

        assertThat(run(new byte[0], "eval", manifest, "--format", "jsonl"))
                .contains("\"type\":\"revision\"", "\"wer_percent\":0.0", "\"first_pass_wer_percent\":");
        assertThat(run(new byte[0], "latency", SAMPLE, "--unpaced")).containsPattern("revision.audio +1 ");
    }

    @Test
    void aParakeetsWordsAreWrittenByTheTagger() {
        Run run = Run.of("transcribe", SAMPLE, "--format", "jsonl", "--refine", MODEL.resolveSibling("small-parakeet"));

        assertThat(run.out().lines().toList().get(1))
                .contains("\"written\":\"The weather is very good this morning.\"", "\"outcome\":\"revised\"");
    }

    @Test
    void aWrongUseGetsOneLine() {
        Run.of("transcribe", SAMPLE, "--refine", folder).assertOneError(1, "it has no config.json");
        Run.of("transcribe", SAMPLE, "--refine", MODEL, "--dictation").assertOneError(2, "--dictation");
        Run.of("latency", SAMPLE, "--fail-above", "revision.p95=2s").assertOneError(2, "needs --refine");
    }

    private static String run(byte[] input, Object... arguments) {
        Run run = Run.withInput(
                input,
                Stream.concat(Stream.of(arguments), Stream.of("--refine", MODEL))
                        .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }
}
