package org.sonorant.internal.cli.eval;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.options.ModelOptions;
import org.sonorant.internal.cli.options.ThreadsOption;
import org.sonorant.internal.cli.output.Format;
import org.sonorant.internal.cli.output.OutputFile;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.manifest.Clip;
import org.sonorant.internal.scoring.ClipScore;
import org.sonorant.internal.scoring.Evaluation;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.scoring.WordErrors;
import org.sonorant.internal.training.corpus.Corpora;
import org.sonorant.transcript.EventJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "eval",
        description = "Measure word error rate (WER) and speed on a manifest.",
        footer = {"%nExample:", "  sonorant eval test.tsv --reference ref.trn --hypothesis hyp.trn"})
public final class EvalCommand implements Subcommand {
    private static final int CLIPS_PER_PROGRESS_LINE = 200;

    @Parameters(
            paramLabel = "MANIFEST",
            description = "A TSV file with the columns id, speaker, audio and text; or a folder or list of "
                    + "LibriSpeech or Common Voice. A whole release stands for its dev part.")
    Path manifest = Path.of("");

    @Option(names = "--reference", paramLabel = "FILE", description = "Write the transcripts as scored, in TRN format.")
    @Nullable
    Path reference;

    @Option(names = "--hypothesis", paramLabel = "FILE", description = "Write what was heard, in TRN format.")
    @Nullable
    Path hypothesis;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "text (the default), or jsonl: each clip's finals, then a summary.")
    Format format = Format.TEXT;

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    ThreadsOption threads = new ThreadsOption();

    private int clipsDone;

    @Override
    public int run(Console console) throws IOException, InterruptedException {
        RecognizerOptions options = model.recognizerOptions();
        int threadCount = threads.count();
        if (reference != null && reference.equals(hypothesis)) {
            throw new UsageException("--reference and --hypothesis must be different files");
        }
        List<Clip> clips = Corpora.read(manifest, Corpora.Part.DEV);
        requireText(console, clips);
        for (Path file :
                Stream.of(reference, hypothesis).filter(Objects::nonNull).toList()) {
            OutputFile.requireReplaceable(file, List.of(manifest));
        }
        Evaluation evaluation = Evaluation.run(
                model.loadRecognizer(options, console),
                clips,
                threadCount,
                clip -> report(console, clip, clips.size()));
        if (format == Format.JSONL) {
            console.result(json(evaluation));
        } else {
            printTable(console, evaluation);
        }
        writeTrn(reference, evaluation, ClipScore::referenceTrn);
        writeTrn(hypothesis, evaluation, ClipScore::hypothesisTrn);
        return evaluation.failedClips() == 0 ? DONE : FAILED;
    }

    private void requireText(Console console, List<Clip> clips) throws IOException {
        long blank = clips.stream()
                .filter(clip -> ScoringText.words(clip.text()).isEmpty())
                .count();
        if (blank == clips.size()) {
            throw new IOException(manifest + ": no clip has a text, so there is nothing to score against;"
                    + " fill in that column, or use sonorant transcribe");
        }
        if (blank > 0) {
            console.message(manifest + ": " + blank + " of " + clips.size()
                    + " clips have no text, so each word heard in them counts as an error");
        }
    }

    private void report(Console console, ClipScore clip, int clipCount) {
        if (format == Format.JSONL) {
            clip.finals().forEach(result -> console.result(EventJson.of(result)));
            clip.revisions().forEach(revision -> console.result(EventJson.of(revision)));
        }
        clip.problem().ifPresent(console::message);
        if (++clipsDone % CLIPS_PER_PROGRESS_LINE == 0) {
            console.message("decoded " + clipsDone + " of " + clipCount + " clips");
        }
    }

    private void printTable(Console console, Evaluation evaluation) {
        WordErrors errors = evaluation.errors();
        console.row("clips", "%d (%d failed)", evaluation.clips().size(), evaluation.failedClips());
        console.row("words", "%d", errors.referenceWords());
        console.row("WER", "%.2f%%", 100 * errors.rate());
        console.row("substitutions", "%d", errors.substitutions());
        console.row("deletions", "%d", errors.deletions());
        console.row("insertions", "%d", errors.insertions());
        if (model.refines()) {
            console.row(
                    "first pass WER",
                    "%.2f%%",
                    100 * evaluation.firstPassErrors().rate());
        }
        console.row("audio", "%.1f s", evaluation.audioSeconds());
        printTime(console, "CPU time", seconds(evaluation.cpuTime()), evaluation.audioSeconds());
        printTime(console, "wall time", seconds(evaluation.wallTime()), evaluation.audioSeconds());
    }

    private static void printTime(Console console, String label, double seconds, double audioSeconds) {
        if (audioSeconds > 0) {
            console.row(label, "%.1f s (%.4f of real time)", seconds, seconds / audioSeconds);
        }
    }

    private String json(Evaluation evaluation) {
        WordErrors errors = evaluation.errors();
        return JsonObjects.object("summary", json -> {
            json.writeNumberField("clips", evaluation.clips().size());
            json.writeNumberField("failed_clips", evaluation.failedClips());
            json.writeNumberField("words", errors.referenceWords());
            JsonObjects.writeThousandths(json, "wer_percent", 100 * errors.rate());
            json.writeNumberField("substitutions", errors.substitutions());
            json.writeNumberField("deletions", errors.deletions());
            json.writeNumberField("insertions", errors.insertions());
            if (model.refines()) {
                JsonObjects.writeThousandths(
                        json,
                        "first_pass_wer_percent",
                        100 * evaluation.firstPassErrors().rate());
            }
            JsonObjects.writeThousandths(json, "audio_seconds", evaluation.audioSeconds());
            JsonObjects.writeThousandths(json, "cpu_seconds", seconds(evaluation.cpuTime()));
            JsonObjects.writeThousandths(json, "wall_seconds", seconds(evaluation.wallTime()));
        });
    }

    private static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }

    private static void writeTrn(@Nullable Path file, Evaluation evaluation, Function<ClipScore, String> line)
            throws IOException {
        if (file != null) {
            String text =
                    evaluation.clips().stream().map(line).map(row -> row + "\n").collect(Collectors.joining());
            Writable.write(file, text.getBytes(StandardCharsets.UTF_8));
        }
    }
}
