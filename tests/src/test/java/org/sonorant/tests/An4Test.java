package org.sonorant.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Trains models from nothing on AN4, and evaluates them on AN4's test speakers. */
@RealSpeech
class An4Test {
    private static Path reference;
    private static Path hypothesis;
    private static JsonNode summary;

    @TempDir
    static Path folder;

    @BeforeAll
    static void trainTheDefault() throws Exception {
        reference = folder.resolve("fahmm.reference.trn");
        hypothesis = folder.resolve("fahmm.hypothesis.trn");
        summary = trainAndEvaluate("fahmm");
    }

    @ParameterizedTest
    @MethodSource("otherFamilies")
    void everyOtherFamilyKeepsItsAccuracy(String family) throws Exception {
        double percent = trainAndEvaluate(family).required("wer_percent").asDouble();
        System.out.printf("an4, %s: WER %.2f%%%n", family, percent);
        assertThat(percent).isLessThanOrEqualTo(Gates.AN4_FAMILY_WER_PERCENT.get(family));
    }

    static Stream<String> otherFamilies() {
        return Gates.AN4_FAMILY_WER_PERCENT.keySet().stream().sorted();
    }

    @Test
    void theTrainedModelKeepsItsAccuracy() {
        double percent = summary.required("wer_percent").asDouble();
        System.out.printf("an4: WER %.2f%%%n", percent);
        assertThat(percent).isLessThanOrEqualTo(Gates.AN4_WER_PERCENT);
    }

    @Test
    void evalCountsAsScliteDoes() throws Exception {
        List<String> report = Run.of(
                        "sctk",
                        "sclite",
                        "-r",
                        reference,
                        "trn",
                        "-h",
                        hypothesis,
                        "trn",
                        "-i",
                        "spu_id",
                        "-o",
                        "rsum",
                        "stdout")
                .successfulOutput();

        // The columns are Sum, sentences, words, correct, substitutions, deletions, insertions and two more.
        String[] sum = report.stream()
                .map(line -> line.replace('|', ' ').strip().split("\\s+"))
                .filter(cells -> cells[0].equals("Sum"))
                .findFirst()
                .orElseThrow();
        assertThat(Stream.of("clips", "words", "substitutions", "deletions", "insertions")
                        .map(name -> summary.required(name).asText()))
                .containsExactly(sum[1], sum[2], sum[4], sum[5], sum[6]);
    }

    private static JsonNode trainAndEvaluate(String family) throws Exception {
        Path an4 = Project.speech("an4");
        Path model = folder.resolve(family);
        Run training = Run.sonorant(
                "train",
                an4.resolve("train.tsv"),
                "--family=" + family,
                "--lexicon=" + an4.resolve("an4.dict"),
                "--lm=" + an4.resolve("an4.arpa"),
                "--checkpoints=" + folder.resolve("checkpoints"),
                "--out=" + model);
        // A skipped clip makes the status 1, so the model is what shows success.
        assertThat(model.resolve("model.bin"))
                .as("the model, after %s", training.messages())
                .exists();
        List<String> lines = Run.sonorant(
                        "eval",
                        an4.resolve("test.tsv"),
                        "--model=" + model,
                        "--format=jsonl",
                        "--reference=" + model + ".reference.trn",
                        "--hypothesis=" + model + ".hypothesis.trn")
                .successfulOutput();
        return new ObjectMapper().readTree(lines.get(lines.size() - 1));
    }
}
