package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.sonorant.FinalResult;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.rig.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The figures of grammars, added words and spotting, as a Markdown table. */
@Command(
        name = "tests/benchmark --applications",
        mixinStandardHelpOptions = true,
        description = "Measure grammars, added words and phrase spotting.")
public final class ApplicationsBenchmark implements Callable<Integer> {
    enum Part {
        GRAMMARS,
        WORDS,
        SPOTTING
    }

    @Parameters(paramLabel = "FOLDER", description = "It holds an4, dev-read and dev-field.")
    Path speech = Path.of("");

    @Option(names = "--only", split = ",", paramLabel = "PART", description = "Some of grammars, words and spotting.")
    List<Part> parts = new ArrayList<>();

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--model", paramLabel = "NAME", description = "Or a folder. Default: ${DEFAULT-VALUE}.")
    Path model = Path.of("english");

    public static void main(String[] args) {
        System.exit(new CommandLine(new ApplicationsBenchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = new Scratch()) {
            Recognizer english = Recognizer.load(model, RecognizerOptions.defaults());
            Markdown.header("measure", "value");
            for (Part part : parts.isEmpty() ? List.of(Part.WORDS, Part.GRAMMARS, Part.SPOTTING) : parts) {
                switch (part) {
                    case GRAMMARS -> grammars(new GrammarTrials(english, scratch.path()));
                    case WORDS -> words(WordTrials.of(english));
                    case SPOTTING -> spotting(WordTrials.of(english));
                }
            }
            return ExitCode.OK;
        } catch (IOException | UncheckedIOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void grammars(GrammarTrials trials) throws IOException, InterruptedException {
        SpeechSet test = set("an4/test.tsv");
        row(
                "WER on AN4's test set under its grammar",
                "%.1f%%; PocketSphinx %.1f%%",
                trials.an4ErrorPercent(test),
                trials.pocketSphinxErrorPercent(test, speech.resolve("an4/an4.dict")));
        row("single digits at 8 kHz that are right", "%s", trials.digitsRight(test));
        row("the same with no silence around them", "%s", trials.tightDigitsRight(test));
        row(
                "a grammar of one word accepts",
                "%s of that word; %s of a like one",
                trials.acceptedAlone(test, true),
                trials.acceptedAlone(test, false));
        row("repeated digits that dictation keeps", "%s", trials.repeatsKept(test));
        row(
                "sentences of `dev-read` that are taken for digits",
                "%s",
                trials.takenForDigits(set("dev-read/manifest.tsv")));
    }

    private void words(WordTrials trials) throws IOException {
        WordTrials.Cost cost = trials.ofListsForStreams(50, 100);
        row(
                "100 words of its own for each of 50 streams",
                "%.0f ms and %.2f MB each",
                cost.milliseconds(),
                cost.megabytes());
        SpeechSet read = set("dev-read/manifest.tsv");
        List<String> lacking = trials.lacking(read);
        List<List<FinalResult>> finals = Hearing.finals(trials.english().withWords(lacking), read);
        row(
                "`dev-read`'s " + lacking.size() + " unknown words, added by spelling",
                "%s of their uses are heard",
                WordTrials.heard(lacking, read, finals));
        row(
                "WER on `dev-read` with that list",
                "%.2f%%; without it %.2f%%",
                Hearing.errorPercent(read, finals),
                Hearing.errorPercent(read, Hearing.finals(trials.english(), read)));
    }

    private void spotting(WordTrials trials) throws IOException {
        for (String name : List.of("dev-read", "dev-field")) {
            SpeechSet set = set(name + "/manifest.tsv");
            WordTrials.Spotting spotting = trials.spot(set);
            double perHour = spotting.falseAlarms() / (set.seconds() / 3600);
            row(
                    "spotting " + spotting.phrases() + " phrases in `" + name + "`",
                    "%s missed; %d false alarms, or %.2f an hour for each phrase",
                    spotting.missed(),
                    spotting.falseAlarms(),
                    perHour / spotting.phrases());
        }
    }

    private SpeechSet set(String manifest) throws IOException {
        return SpeechSet.read(speech.resolve(manifest), every);
    }

    private static void row(String label, String format, Object... values) {
        Markdown.cells(label, String.format(Locale.ROOT, format, values));
    }
}
