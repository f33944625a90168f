package org.sonorant.internal.benchmark;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.text.TextFile;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code tests/benchmark --text}. */
@Command(name = "tests/benchmark --text", description = "Measure the capitals and punctuation of written text.")
public final class TextBenchmark implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            description = "Edited text that the tagger was not trained on, a paragraph a line.")
    List<Path> texts = new ArrayList<>();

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
        return CommandLine.ExitCode.OK;
    }
}
