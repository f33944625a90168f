package org.sonorant.internal.cli.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.scoring.ScoringText;
import org.sonorant.internal.training.corpus.Corpora;
import org.sonorant.internal.training.g2p.G2pTrainer;
import org.sonorant.internal.training.vocabulary.LexiconExtension;
import org.sonorant.internal.training.vocabulary.MissingWords;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lexicon",
        description = "Learn a G2P model from a lexicon, and add the words that it lacks.",
        footer = {
            "%nExamples:",
            "  sonorant lexicon words.dict books.txt --transcripts train.tsv --out more.dict",
            "  sonorant lexicon words.dict --spelling my-model/spelling.bin"
        })
public final class LexiconCommand implements Subcommand {
    private static final int WORDS_SHOWN = 10;
    private static final int LEAST_USES = 3;

    @Parameters(index = "0", paramLabel = "LEXICON", description = "Pronunciations, as in CMUdict.")
    Path lexiconFile = Path.of("");

    @Parameters(index = "1..*", paramLabel = "TEXT", description = "A text whose frequent missing words to add.")
    List<Path> texts = new ArrayList<>();

    @Option(
            names = "--transcripts",
            paramLabel = "MANIFEST",
            description = "Add all missing words of these training clips. Repeatable.")
    List<Path> corpora = new ArrayList<>();

    @Option(
            names = "--words",
            paramLabel = "N",
            description = "Add at most this many words of the texts. Default: all.")
    int mostWords = Integer.MAX_VALUE;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write the extended lexicon.")
    @Nullable
    Path out;

    @Option(names = "--spelling", paramLabel = "FILE", description = "Where to write the G2P (letter-to-sound) model.")
    @Nullable
    Path g2pFile;

    @Override
    public int run(Console console) throws IOException {
        checkUsage();
        checkFiles();
        Lexicon lexicon = LexiconText.read(lexiconFile);
        SortedSet<String> spoken = spokenWords();
        G2pModel g2p = learn(lexicon);
        if (g2pFile != null) {
            Writable.write(g2pFile, G2pModel.FORMAT.encode(g2p::writeTo));
            console.message("wrote " + g2pFile + ": " + g2p.describe());
        }
        if (out != null) {
            LexiconExtension extension = new LexiconExtension(lexicon, g2p);
            int fromTexts = extension.add(missingWords(console, lexicon), mostWords);
            int fromTranscripts = extension.add(spoken, Integer.MAX_VALUE);
            Writable.write(out, LexiconText.format(extension.lexicon()).getBytes(UTF_8));
            console.message(String.format(
                    Locale.ROOT,
                    "wrote %s: %,d words as listed, and model-made %,d from texts and %,d from transcripts",
                    out,
                    lexicon.words().size(),
                    fromTexts,
                    fromTranscripts));
            reportLeftOut(
                    console,
                    spoken.stream().filter(word -> !extension.has(word)).toList());
        }
        return DONE;
    }

    private void checkUsage() {
        if (out == null && g2pFile == null) {
            throw new UsageException("give --out or --spelling");
        }
        if ((out == null) != (texts.isEmpty() && corpora.isEmpty())) {
            throw new UsageException("give --out together with texts or --transcripts to take words from");
        }
        if (mostWords < 1) {
            throw new UsageException("--words must be at least 1");
        }
        if (out != null && out.equals(g2pFile)) {
            throw new UsageException("--out and --spelling must be different files");
        }
    }

    private void checkFiles() throws IOException {
        List<Path> inputs = Stream.of(List.of(lexiconFile), texts, corpora)
                .flatMap(List::stream)
                .toList();
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new IOException(input + ": no such file; check the path");
            }
        }
        for (Path file : Stream.of(out, g2pFile).filter(Objects::nonNull).toList()) {
            Writable.requireFile(file, inputs);
        }
    }

    private G2pModel learn(Lexicon lexicon) throws IOException {
        try {
            return G2pTrainer.train(lexicon);
        } catch (IllegalArgumentException e) {
            throw new IOException(lexiconFile + ": " + e.getMessage() + "; give a lexicon of ordinary words", e);
        }
    }

    private SortedSet<String> spokenWords() throws IOException {
        SortedSet<String> words = new TreeSet<>();
        for (Path corpus : corpora) {
            Corpora.read(corpus, Corpora.Part.TRAIN).forEach(clip -> words.addAll(ScoringText.words(clip.text())));
        }
        return words;
    }

    private List<String> missingWords(Console console, Lexicon lexicon) throws IOException {
        MissingWords missing = new MissingWords(lexicon.words());
        for (Path text : texts) {
            console.message("reading " + text);
            missing.read(text);
        }
        return missing.ranked(LEAST_USES);
    }

    private static void reportLeftOut(Console console, List<String> words) {
        if (!words.isEmpty()) {
            console.message("words of the transcripts left out for their digits or foreign letters: " + words.size()
                    + " (" + String.join(", ", words.subList(0, Math.min(words.size(), WORDS_SHOWN)))
                    + (words.size() > WORDS_SHOWN ? ", ...)" : ")") + "; write them as spoken, or list them");
        }
    }
}
