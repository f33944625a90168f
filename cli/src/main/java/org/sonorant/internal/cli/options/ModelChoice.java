package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.cli.console.Research;
import picocli.CommandLine.Option;

/** The options that choose a model and one of its acoustic models. */
public final class ModelChoice {
    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "A model's folder or jar. Default: the English model.")
    @Nullable
    Path path;

    @Research
    @Option(
            names = "--acoustic",
            paramLabel = "NAME",
            description = "Which of the model's acoustic models. Default: its first.")
    @Nullable
    public String acoustic;

    RecognizerOptions applyTo(RecognizerOptions options) {
        return acoustic == null ? options : options.withAcoustic(acoustic);
    }

    public ForcedAligner loadAligner() throws IOException {
        RecognizerOptions options = applyTo(RecognizerOptions.defaults());
        return path == null ? ForcedAligner.english(options) : ForcedAligner.load(path, options);
    }

    public String name() {
        return path == null ? "English" : path.toString();
    }

    public Recognizer loadRecognizer(RecognizerOptions options) throws IOException {
        return path == null ? Recognizer.english(applyTo(options)) : Recognizer.load(path, applyTo(options));
    }

    public ModelFiles files() throws IOException {
        return path == null ? ModelFiles.english() : ModelFiles.at(path);
    }

    public String acousticName(ModelFiles files) throws IOException {
        return acoustic == null ? files.acousticNames().get(0) : acoustic;
    }
}
