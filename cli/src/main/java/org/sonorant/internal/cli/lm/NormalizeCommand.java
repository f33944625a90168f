package org.sonorant.internal.cli.lm;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "normalize",
        description = "Print a text in spoken words, as lm reads it, with a tab between a line's sentences.",
        footer = {"%nExample:", "  sonorant normalize talks.txt --lexicon words.dict"})
public final class NormalizeCommand implements Subcommand {
    @Parameters(paramLabel = "TEXT", description = "A text, gzipped or not.")
    Path text = Path.of("");

    @Option(names = "--lexicon", paramLabel = "FILE", description = "Spell out short words in capitals that it lacks.")
    @Nullable
    Path lexicon;

    @Override
    public int run(Console console) throws IOException {
        TextNormalizer normalizer = lexicon == null
                ? new TextNormalizer()
                : new TextNormalizer(Set.copyOf(LexiconText.read(lexicon).words()));
        try (BufferedReader in = TextFile.open(text)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                console.result(normalizer.sentences(line).stream()
                        .map(words -> String.join(" ", words))
                        .collect(Collectors.joining("\t")));
            }
        }
        return DONE;
    }
}
