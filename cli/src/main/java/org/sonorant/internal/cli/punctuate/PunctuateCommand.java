package org.sonorant.internal.cli.punctuate;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.task.AddedList;
import org.sonorant.internal.task.Dictionary;
import org.sonorant.internal.text.TextFile;
import org.sonorant.internal.text.UserText;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.Spellings;
import org.sonorant.internal.written.TextWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "punctuate",
        description = "Give lines of spoken words their capitals, punctuation and numerals.",
        footer = {"%nExample:", "  echo 'send twenty five dollars to ann by march third' | sonorant punctuate"})
public final class PunctuateCommand implements Subcommand {
    private static final Path STANDARD_INPUT = Path.of("-");
    private static final Pattern SPACE = Pattern.compile("[\\s\\h]+");
    private static final Pattern MARKS_AFTER_WORD = Pattern.compile("(?<=[\\p{L}\\d])[.,?!;:]+$");

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Text with an utterance on each line. Default: standard input.")
    Path file = STANDARD_INPUT;

    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "english, english-large, or a model's folder or jar. Default: english.")
    @Nullable
    Path model;

    @Option(names = "--words", paramLabel = "FILE", description = "A word list, for its spellings.")
    List<Path> wordLists = new ArrayList<>();

    @Option(names = "--dictation", description = "Obey period, comma, question mark, new line and new paragraph.")
    boolean dictation;

    @Override
    public int run(Console console) throws IOException {
        TextWriter writer = loadWriter();
        try (BufferedReader lines = file.equals(STANDARD_INPUT)
                ? TextFile.ofPipe(Path.of("standard input"), console.in())
                : TextFile.open(file)) {
            for (String line; (line = lines.readLine()) != null; ) {
                console.result(written(line, writer));
            }
        }
        return DONE;
    }

    private TextWriter loadWriter() throws IOException {
        ModelFiles files = ModelFiles.named(model);
        // A folder that is no model must not pass for one without a tagger.
        files.acousticNames();
        Spellings spellings = Spellings.NONE;
        if (!wordLists.isEmpty()) {
            Dictionary dictionary = Dictionary.of(files);
            for (Path list : wordLists) {
                AddedList added = AddedList.of(UserText.read(list), dictionary);
                dictionary = added.dictionary();
                spellings = spellings.plus(added.spellings());
            }
        }
        return new TextWriter(files.tagger(), spellings, dictation);
    }

    /** Capitals and marks that are there already would hide words from the rules. */
    private static String written(String line, TextWriter writer) {
        List<String> words = new ArrayList<>();
        BitSet marked = new BitSet();
        SPACE.splitAsStream(line.toLowerCase(Locale.ROOT).replace('’', '\''))
                .filter(word -> !word.isEmpty())
                .forEach(typed -> {
                    String word = MARKS_AFTER_WORD.matcher(typed).replaceFirst("");
                    // The dot of "p. m." parts nothing.
                    marked.set(words.size(), !word.equals(typed) && !typed.matches("\\p{L}\\."));
                    words.add(word);
                });
        return writer.writeUntimed(words, marked, Ending.FINAL).text();
    }
}
