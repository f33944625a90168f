package org.sonorant.internal.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.rig.Scratch;
import org.sonorant.internal.scoring.Evaluation;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a Markdown table of a model's word errors on clean clips and on harder copies of them. */
@Command(
        name = "tests/benchmark --robustness",
        description = "Measure what a telephone, noise and other hardships cost in word errors.")
public final class Robustness implements Callable<Integer> {
    public static final int NOISE_DECIBELS = 10;

    @Parameters(index = "0", paramLabel = "MANIFEST", description = "The clips.")
    Path manifest = Path.of("");

    @Parameters(index = "1", paramLabel = "NOISE", description = "A folder of noises that the model has not heard.")
    Path noise = Path.of("");

    @Option(names = "--model", paramLabel = "PATH", description = "Default: the English model.")
    @Nullable
    Path model;

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Robustness()).execute(arguments));
    }

    @Override
    public Integer call() throws InterruptedException {
        if (every < 1) {
            System.err.println("benchmark: --every must be at least 1");
            return ExitCode.USAGE;
        }
        try {
            Recognizer recognizer =
                    model == null ? Recognizer.english() : Recognizer.load(model, RecognizerOptions.defaults());
            printTable(recognizer, SpeechSet.read(manifest, every));
            return ExitCode.OK;
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private void printTable(Recognizer recognizer, SpeechSet set) throws IOException, InterruptedException {
        try (Scratch scratch = new Scratch()) {
            SpeechSet noisy = Degradation.withNoise(set, noise, NOISE_DECIBELS, scratch.path());
            SpeechSet calls = Degradation.asCalls(set, scratch.path());
            double clean = errorRate(recognizer, set);
            System.out.println("| `" + set.name() + "` | WER | times the clean figure |");
            System.out.println("| --- | --- | --- |");
            printRow("clean", clean, clean);
            printRow("8 kHz µ-law", errorRate(recognizer, calls), clean);
            printRow("noise at " + NOISE_DECIBELS + " dB", errorRate(recognizer, noisy), clean);
            HardCases cases = new HardCases(recognizer, scratch.path());
            printRow(
                    "voices a quarter higher",
                    cases.filtered(set, "asetrate=20000,aresample=16000,atempo=0.8") / 100,
                    clean);
            printRow("1.4 times as fast", cases.filtered(set, "atempo=1.4") / 100, clean);
            printRow("26 dB louder, and so clipped", cases.filtered(set, "volume=26dB") / 100, clean);
            System.out.println("| telephone tones | " + cases.wordsInTones().size() + " words | |");
        }
    }

    private static double errorRate(Recognizer recognizer, SpeechSet set) throws InterruptedException {
        int threads = Runtime.getRuntime().availableProcessors();
        return Evaluation.run(recognizer, set.clips(), threads, clip -> {})
                .errors()
                .rate();
    }

    private static void printRow(String condition, double rate, double clean) {
        System.out.printf(Locale.ROOT, "| %s | %.1f%% | %.2f |%n", condition, 100 * rate, rate / clean);
    }
}
