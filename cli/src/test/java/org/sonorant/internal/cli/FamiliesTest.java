package org.sonorant.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Trains every family on tones with the command, and decodes with it. */
class FamiliesTest {
    @TempDir
    static Path folder;

    private static Path sample;

    @BeforeAll
    static void writeTones() throws IOException {
        var corpus = new ToneCorpus(folder);
        corpus.write();
        sample = corpus.say("sample.wav", "ab cd ba");
        assertThat(Run.of("lm", folder.resolve("text.txt"), "--order", 2, "--out", folder.resolve("lm.bin"))
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fahmm --form sfa", "fahmm --form ifa", "fahmm --form stc", "gfa-hmm", "slds --precision partial",
                        "slds --precision tied --order 2",
                "ssm --precision full", "vtr", "vtr --map rbf", "mldm", "mldm-sm", "coupled"
            })
    void transcribesUnderEverySearch(String family) {
        Path model = train(family);

        for (String search : List.of("viterbi", "path-stack", "gpb2", "imm")) {
            assertThat(Run.of("transcribe", "--model", model, "--search", search, sample)
                            .out())
                    .as(search)
                    .isEqualTo("ab cd ba\n");
        }
    }

    @Test
    void aCoupledModelNamesAUsersEnvironmentAndSegmentsByIt() throws IOException {
        Path noises = Files.createDirectories(folder.resolve("noises"));
        byte[] clean = Files.readAllBytes(sample);
        Files.write(noises.resolve("fan \"2\".wav"), withHiss(clean, 0));
        Path noisy = Files.write(folder.resolve("noisy.wav"), withHiss(clean, 1));
        Path model = train("coupled", "--environments", noises);

        assertThat(Run.of("transcribe", "--model", model, "--format", "jsonl", sample, noisy)
                        .out()
                        .lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("\"environment\":\"clean\""), line -> assertThat(line)
                                .contains("\"environment\":\"fan \\\"2\\\"\"", "\"text\":\"ab cd ba\""));
        for (String inference : List.of("exact", "mean-field", "structured", "gibbs")) {
            Run run = Run.of(
                    "segment",
                    "--model",
                    model,
                    "--inference",
                    inference,
                    "--speakers",
                    1,
                    sample,
                    folder.resolve("gone.wav"),
                    noisy);
            assertThat(run.out().lines().filter(line -> line.endsWith("speaker 1")))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("sample.wav", "\tclean\t"),
                            line -> assertThat(line).contains("noisy.wav", "\tfan \"2\"\t"));
            run.assertOneError(1, "gone.wav: no such file");
        }
    }

    @Test
    void anyOtherModelSegmentsByItsWords() {
        Path model = train("hmm");

        assertThat(Run.of("segment", "--model", model, sample).out().lines())
                .map(line -> line.substring(line.lastIndexOf('\t') + 1))
                .startsWith("pause", "speaker 1")
                .doesNotContain("speaker 2");
        Run.of("segment", "--model", model, "--inference", "gibbs", sample).assertOneError(2, "--family coupled");
    }

    private static byte[] withHiss(byte[] wav, int gain) {
        var samples = ByteBuffer.wrap(wav.clone()).order(ByteOrder.LITTLE_ENDIAN);
        var random = new Random(gain);
        for (int at = ToneCorpus.HEADER_BYTES; at < wav.length; at += 2) {
            samples.putShort(at, (short) (gain * samples.getShort(at) + 1200 * random.nextGaussian()));
        }
        return samples.array();
    }

    private static Path train(String family, Object... more) {
        Path model = folder.resolve(family.replace(' ', '_') + more.length);
        Stream<Object> usual = Stream.of(
                "train",
                folder.resolve("train.tsv"),
                "--lexicon=" + folder.resolve("words.dict"),
                "--lm=" + folder.resolve("lm.bin"),
                "--checkpoints=" + folder.resolve("kept"),
                "--out=" + model,
                "--family");
        Run run = Run.of(Stream.of(usual, Stream.of(family.split(" ")), Stream.of(more))
                .flatMap(part -> part)
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return model;
    }
}
