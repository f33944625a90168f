package org.sonorant.internal.cli.lm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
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
import org.sonorant.internal.language.Arpa;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.LexiconText;
import org.sonorant.internal.training.ngram.NgramSettings;
import org.sonorant.internal.training.ngram.NgramTrainer;
import org.sonorant.internal.training.ngram.Perplexity;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lm",
        description = "Make an n-gram language model from text, or convert or measure one.",
        footer = {
            "%nExamples:",
            "  sonorant lm books.txt.gz talks.txt --held-out talks.txt --out lm.bin",
            "  sonorant lm books.txt --order 4 --out lm.arpa",
            "  sonorant lm --from lm.arpa --perplexity test.txt --out lm.bin"
        })
public final class LmCommand implements Subcommand {
    private static final int DEFAULT_ORDER = 3;
    private static final Pattern WEIGHTED = Pattern.compile("(.+)=(-?[0-9]*\\.?[0-9]+)");

    @Parameters(paramLabel = "TEXT", description = "A text to learn from, gzipped or not.")
    List<Path> texts = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write the model: as ARPA if the name ends in .arpa, or else binary.")
    @Nullable
    Path out;

    @Option(
            names = "--held-out",
            paramLabel = "TEXT[=WEIGHT]",
            description = "Fit the sources' weights on this text, which may be a source. Repeatable.")
    List<String> heldOut = new ArrayList<>();

    @Option(names = "--order", paramLabel = "N", description = "The longest n-gram. Default: " + DEFAULT_ORDER + ".")
    @Nullable
    Integer order;

    @Option(
            names = "--vocabulary",
            paramLabel = "N",
            description = "Keep only this many of the most frequent words. Default: all.")
    @Nullable
    Integer vocabulary;

    @Option(names = "--lexicon", paramLabel = "FILE", description = "Keep only words that this lexicon has.")
    @Nullable
    Path lexicon;

    @Option(
            names = "--max-ngrams",
            paramLabel = "N",
            description = "Prune to this many n-grams in all. Default: no pruning.")
    @Nullable
    Integer maxNgrams;

    @Option(names = "--from", paramLabel = "FILE", description = "Take a binary or ARPA model instead of texts.")
    @Nullable
    Path from;

    @Option(names = "--perplexity", paramLabel = "TEXT", description = "Print the perplexity of this text. Repeatable.")
    List<Path> testTexts = new ArrayList<>();

    @Override
    public int run(Console console) throws IOException {
        checkUsage();
        checkFiles();
        NgramModel model = from == null ? NgramTrainer.train(settings(console)) : NgramModel.load(from);
        if (out != null) {
            write(model, out);
            console.message("wrote " + out + ": " + ModelInfoCommand.describe(model));
        }
        for (Path text : testTexts) {
            Perplexity perplexity = Perplexity.measure(model, text);
            console.result(String.format(
                    Locale.ROOT,
                    "%s: perplexity %.1f, with %.2f%% of %d words unknown",
                    text,
                    perplexity.value(),
                    100 * perplexity.unknownRate(),
                    perplexity.words()));
        }
        return DONE;
    }

    private void checkUsage() {
        if (texts.isEmpty() == (from == null)) {
            throw new UsageException("give either texts to learn from or --from");
        }
        if (from != null
                && (!heldOut.isEmpty()
                        || Stream.of(order, vocabulary, lexicon, maxNgrams).anyMatch(Objects::nonNull))) {
            throw new UsageException("--from takes a model as it is, and goes only with --out and --perplexity");
        }
        if (out == null && testTexts.isEmpty()) {
            throw new UsageException("give --out or --perplexity");
        }
        if (out != null && out.toString().endsWith(".gz")) {
            throw new UsageException("--out is written unpacked, so leave out the .gz");
        }
    }

    private void checkFiles() throws IOException {
        List<Path> inputs = new ArrayList<>(testTexts);
        inputs.addAll(texts);
        heldOut.forEach(text -> inputs.add(weighted(text).file()));
        Stream.of(lexicon, from).filter(Objects::nonNull).forEach(inputs::add);
        for (Path input : inputs) {
            if (!Files.exists(input)) {
                throw new IOException(input + ": no such file; check the path");
            }
        }
        if (out != null) {
            Writable.requireFile(out, inputs);
        }
    }

    private NgramSettings settings(Console console) throws IOException {
        Optional<Set<String>> allowed = lexicon == null
                ? Optional.empty()
                : Optional.of(Set.copyOf(LexiconText.read(lexicon).words()));
        return UsageException.checking(() -> new NgramSettings(
                texts,
                heldOut.stream().map(LmCommand::weighted).toList(),
                Objects.requireNonNullElse(order, DEFAULT_ORDER),
                Objects.requireNonNullElse(vocabulary, NgramModel.MAX_WORDS),
                allowed,
                Objects.requireNonNullElse(maxNgrams, Integer.MAX_VALUE),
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

    private static void write(NgramModel model, Path file) throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".arpa")) {
            Writable.write(file, NgramModel.FORMAT.encode(model::writeTo));
            return;
        }
        try {
            Arpa.write(model, file);
        } catch (IOException e) {
            throw Writable.refusal(file, e);
        }
    }
}
