package org.sonorant.internal.cli.train;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.Subcommand;
import org.sonorant.internal.format.Writable;
import org.sonorant.internal.training.encoder.EncoderModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "build",
        description = "Make a model of a fine-tuned encoder and the acoustic models on it.",
        footer = {"%nExample:", "  sonorant encoder build weights --out model"})
final class EncoderBuildCommand implements Subcommand {
    @Parameters(paramLabel = "WEIGHTS", description = "The folder that the Python package exported.")
    Path weights = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Where to write the model.")
    Path out = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "MODEL",
            description = "Gives the lexicon and the language model. The new model takes over its "
                    + "saved streams. Default: the English model.")
    @Nullable
    Path from;

    @Option(
            names = "--corpus",
            paramLabel = "FOLDER",
            description = "What prepare wrote, for its tied states. Default: the states of --from.")
    @Nullable
    Path corpus;

    @Option(
            names = "--acoustic",
            split = ",",
            paramLabel = "NAME",
            description = "Some of fahmm, slds, hmm and softmax, the default first. Default: fahmm,slds.")
    List<String> acoustics = new ArrayList<>();

    @Override
    public int run(Console console) throws IOException {
        if (ModelFiles.holdsModel(out)) {
            throw new IOException(out + ": this folder holds a model already; name another, or delete it");
        }
        ModelFiles files = ModelFiles.named(from);
        Writable.requireFolder(out);
        EncoderModel.write(
                weights,
                acoustics.isEmpty() ? List.of("fahmm", "slds") : acoustics,
                files,
                Optional.ofNullable(corpus),
                out);
        console.message("wrote " + out);
        return DONE;
    }
}
