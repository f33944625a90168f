package org.sonorant.internal.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.stream.WrittenForm;
import org.sonorant.internal.text.TextFile;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code tests/benchmark --text}. */
@Command(
        name = "tests/benchmark --text",
        description = "Measure the capitals and punctuation of written text, and its cost.")
public final class TextBenchmark implements Callable<Integer> {
    private static final int ROUNDS = 3;

    @Parameters(
            paramLabel = "FILE",
            description = "Edited text that the tagger was not trained on, a paragraph a line.")
    List<Path> texts = new ArrayList<>();

    @Option(
            names = "--speech",
            paramLabel = "MANIFEST",
            description = "Clips on which to compare the CPU time with decoding's.")
    @Nullable
    Path speech;

    @Option(names = "--every", paramLabel = "N", description = "Use only every Nth clip.")
    int every = 1;

    @Option(names = "--errors", paramLabel = "PERCENT", description = "Replace so many of the words by others.")
    double errorPercent;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new TextBenchmark()).execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        ModelFiles files = ModelFiles.english();
        TextWriter writer = new TextWriter(files.tagger(), Spellings.NONE, false);
        Lexicon lexicon = files.lexicon();
        TextNormalizer normalizer =
                new TextNormalizer(word -> !lexicon.pronunciations(word).isEmpty());
        System.out.println("| text | F1 of sentence ends | F1 of commas | F1 of capitals |"
                + " closed at a pause after a sentence | and inside one |\n| --- | --- | --- | --- | --- | --- |");
        for (Path text : texts) {
            PunctuationScore score = new PunctuationScore(writer, normalizer, errorPercent / 100);
            try (BufferedReader lines = TextFile.open(text)) {
                lines.lines().forEach(score::add);
            }
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.1f | %.1f | %s | %s |%n",
                    text.getFileName(),
                    score.ends.f1(),
                    score.commas.f1(),
                    score.capitals.f1(),
                    score.closedAtEnds,
                    score.closedInside);
        }
        if (speech != null) {
            printCost(writer, SpeechSet.read(speech, Math.max(1, every)));
        }
        return CommandLine.ExitCode.OK;
    }

    /** Decoding includes writing once, which is then timed by itself. All is on this thread, with warm code. */
    private static void printCost(TextWriter writer, SpeechSet set) throws IOException {
        Recognizer english = Recognizer.english();
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        decode(english, set.every(4));
        long start = clock.getCurrentThreadCpuTime();
        List<FinalResult> finals = decode(english, set);
        double decoding = (double) (clock.getCurrentThreadCpuTime() - start);
        WrittenForm form = new WrittenForm(writer, false);
        for (int round = 0; round < ROUNDS; round++) {
            start = clock.getCurrentThreadCpuTime();
            finals.forEach(result -> form.of(result, Ending.PAUSE));
        }
        double writing = (double) (clock.getCurrentThreadCpuTime() - start);
        System.out.printf(
                Locale.ROOT,
                "%nWriting %d words takes %.1f ms, which is %.2f%% of the %.2f s that decoding them takes.%n",
                finals.stream().mapToInt(result -> result.words().size()).sum(),
                writing / 1e6,
                100 * writing / decoding,
                decoding / 1e9);
    }

    private static List<FinalResult> decode(Recognizer recognizer, SpeechSet set) {
        return set.clips().stream()
                .flatMap(clip -> Hearing.finals(recognizer, () -> AudioFiles.open(clip.audio())).stream())
                .toList();
    }
}
