package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.Model;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.frontend.SpectrumSettings;
import org.sonorant.internal.g2p.G2pModel;
import org.sonorant.internal.kernel.Kernels;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.tagger.Tagger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Check a model's files and describe it.",
        footer = {"%nExample:", "  sonorant model info my-model"})
public final class ModelInfoCommand implements Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "PATH",
            description = "english, english-large, or a model's folder or jar. Default: english.")
    @Nullable
    Path path;

    @Option(names = "--model", paramLabel = "PATH", description = "The same, as other commands take it.")
    @Nullable
    Path option;

    public static String describe(NgramModel language) {
        long ngrams = IntStream.rangeClosed(1, language.order())
                .mapToLong(language::ngramCount)
                .sum();
        return String.format(
                Locale.ROOT,
                "%d-gram, %,d words, %,d n-grams",
                language.order(),
                language.words().size(),
                ngrams);
    }

    /** Returns the options of {@code model tune} that would give a tuning. */
    static String describe(SearchTuning tuning) {
        return "--acoustic-scale " + tuning.acousticScale() + " --word-penalty " + tuning.wordPenalty()
                + " --beam " + tuning.beam() + " --max-paths "
                + tuning.maxPaths() + " --search " + tuning.rules().method().label() + " --stack-size "
                + tuning.rules().stackSize() + " --stack-distance "
                + tuning.rules().stackDistance();
    }

    @Override
    public int run(Console console) throws IOException {
        if (path != null && option != null) {
            throw new UsageException("name the model only once");
        }
        Path location = path == null ? option : path;
        ModelFiles files = ModelFiles.named(location);
        List<String> names = files.acousticNames();
        for (String name : names) {
            Model model = files.load(name);
            if (name.equals(names.get(0))) {
                console.row("model", "%s", location == null ? "english" : location);
                printSharedParts(console, model, files.g2p(model.lexicon()));
                console.row(
                        "  neural",
                        "%s",
                        files.neuralLanguage()
                                .map(NeuralLanguageModel::describe)
                                .orElse("none"));
                console.row("tagger", "%s", files.tagger().map(Tagger::describe).orElse("none"));
            }
            console.row(
                    "acoustic",
                    "%s: %s, %,d parameters",
                    name,
                    model.acoustic().describe(),
                    model.acoustic().freeParameters());
            console.row("  tuning", "%s", describe(model.tuning()));
        }
        console.row("kernel", "%s", Kernels.vector().isPresent() ? "vector" : "plain");
        return DONE;
    }

    private static void printSharedParts(Console console, Model model, Optional<G2pModel> g2p) {
        SpectrumSettings spectrum = model.frontEnd().spectrum();
        console.row(
                "front end",
                "%d Hz, %.0f frames a second, %d mel bands, %d features",
                spectrum.sampleRate(),
                model.frontEnd().framesPerSecond(),
                spectrum.bands(),
                model.frontEnd().dimension());
        model.frontEnd()
                .encoder()
                .ifPresent(encoder -> console.row(
                        "  encoder",
                        "%s, %d ms of look-ahead",
                        encoder.describe(),
                        1000L * model.frontEnd().lookAheadSamples() / spectrum.sampleRate()));
        console.row(
                "lexicon",
                "%,d words, %d phones",
                model.lexicon().words().size(),
                model.lexicon().phones().size());
        console.row("letter to sound", "%s", g2p.map(G2pModel::describe).orElse("none"));
        console.row("tied states", "%,d", model.tying().stateCount());
        console.row("language model", "%s", describe(model.language()));
    }
}
