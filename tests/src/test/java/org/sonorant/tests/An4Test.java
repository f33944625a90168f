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

/** Trains a model from nothing on AN4, and evaluates it on AN4's test speakers. */
@RealSpeech
class An4Test {
    private static Path reference;
    private static Path hypothesis;
    private static JsonNode summary;

    @BeforeAll
    static void trainAndEvaluate(@TempDir Path folder) throws Exception {
        Path an4 = Project.speech("an4");
        Path model = folder.resolve("model");
        reference = folder.resolve("reference.trn");
        hypothesis = folder.resolve("hypothesis.trn");
        Run training = Run.sonorant(
                "train",
                an4.resolve("train.tsv"),
                "--lexicon=" + an4.resolve("an4.dict"),
                "--lm=" + an4.resolve("an4.arpa"),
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
                        "--reference=" + reference,
                        "--hypothesis=" + hypothesis)
                .successfulOutput();
        summary = new ObjectMapper().readTree(lines.get(lines.size() - 1));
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
}
