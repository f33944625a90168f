package org.sonorant.internal.cli.lm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.cli.model.ModelInfoCommand;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.training.ngram.NgramSettings;
import org.sonorant.internal.training.ngram.NgramTrainer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lm",
        description = "Make an n-gram language model from text.",
        footer = {"%nExample:", "  sonorant lm books.txt.gz talks.txt --held-out talks.txt --out lm.bin"})
public final class LmCommand implements Subcommand {
    private static final Pattern WEIGHTED = Pattern.compile("(.+)=(-?[0-9]*\\.?[0-9]+)");

    @Parameters(arity = "1..*", paramLabel = "TEXT", description = "A text to learn from, gzipped or not.")
    List<Path> texts = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "Where to write the model. Required.")
    Path out = Path.of("");

    @Option(
            names = "--held-out",
            paramLabel = "TEXT[=WEIGHT]",
            description = "Fit the sources' weights on this text, which may be a source. Repeatable.")
    List<String> heldOut = new ArrayList<>();

    @Option(names = "--order", paramLabel = "N", description = "The longest n-gram. Default: ${DEFAULT-VALUE}.")
    int order = 3;

    @Option(
            names = "--vocabulary",
            paramLabel = "N",
            description = "Keep only this many of the most frequent words. Default: all.")
    int vocabulary = NgramModel.MAX_WORDS;

    @Option(names = "--lexicon", paramLabel = "FILE", description = "Keep only words that this lexicon has.")
    @Nullable
    Path lexicon;

    @Option(
            names = "--max-ngrams",
            paramLabel = "N",
            description = "Prune to this many n-grams in all. Default: no pruning.")
    int maxNgrams = Integer.MAX_VALUE;

    @Override
    public int run(Console console) throws IOException {
        if (out.toString().matches("(?i).*\\.(arpa|gz)")) {
            throw new UsageException("--out is written in Sonorant's binary format; end its name in .bin");
        }
        checkFiles();
        NgramModel model = NgramTrainer.train(settings(console));
        Writable.write(out, NgramModel.FORMAT.encode(model::writeTo));
        console.message("wrote " + out + ": " + ModelInfoCommand.describe(model));
        return DONE;
    }

    private void checkFiles() throws IOException {
        List<Path> inputs = new ArrayList<>(texts);
        heldOut.forEach(text -> inputs.add(weighted(text).file()));
        Stream.ofNullable(lexicon).forEach(inputs::add);
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new IOException(input + ": no such file; check the path");
            }
        }
        Writable.requireFile(out, inputs);
    }

    private NgramSettings settings(Console console) throws IOException {
        Optional<Set<String>> allowed = lexicon == null
                ? Optional.empty()
                : Optional.of(Set.copyOf(LexiconText.read(lexicon).words()));
        return UsageException.checking(() -> new NgramSettings(
                texts,
                heldOut.stream().map(LmCommand::weighted).toList(),
                order,
                vocabulary,
                allowed,
                maxNgrams,
                console::message));
    }

    private static NgramSettings.HeldOut weighted(String argument) {
        Matcher weighted = WEIGHTED.matcher(argument);
        if (!weighted.matches() || Files.exists(Path.of(argument))) {
            return new NgramSettings.HeldOut(Path.of(argument), 1);
        }
        double weight = Double.parseDouble(weighted.group(2));
        return UsageException.checking(() -> new NgramSettings.HeldOut(Path.of(weighted.group(1)), weight));
    }
}
