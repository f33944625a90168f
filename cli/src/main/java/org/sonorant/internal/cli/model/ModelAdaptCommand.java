package org.sonorant.internal.cli.model;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.cli.console.UsageException;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.training.vocabulary.DomainMixing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "adapt",
        description = "Mix texts of your own domain into a model's language model, and write a new model.",
        footer = {"%nExample:", "  sonorant model adapt reports.txt --out my-model"})
final class ModelAdaptCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "TEXT",
            description = "Sentences like those that will be said, gzipped or not.")
    List<Path> texts = new ArrayList<>();

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write the model. Required.")
    Path out = Path.of("");

    @Option(names = "--weight", paramLabel = "X", description = "The share of your texts. Default: ${DEFAULT-VALUE}.")
    double weight = 0.3;

    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "The model to start from. Default: the English model.")
    @Nullable
    Path model;

    @Override
    public int run(Console console) throws IOException {
        if (!(weight > 0 && weight < 1)) {
            throw new UsageException("--weight must be above 0 and below 1");
        }
        if (ModelFiles.holdsModel(out)) {
            throw new IOException(out + ": this folder holds a model already; name another, or delete it");
        }
        ModelFiles files = ModelFiles.named(model);
        Writable.requireFolder(out);
        DomainMixing.run(files, texts, weight, out, console::message);
        return DONE;
    }
}
