package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.alignment.ForcedAligner;
import org.sonorant.internal.bundle.ModelFiles;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.DownloadNews;
import org.sonorant.internal.cli.console.Research;
import org.sonorant.internal.frontend.Encoder;
import org.sonorant.internal.frontend.LargeEncoder;
import org.sonorant.internal.stream.Engine;
import picocli.CommandLine.Option;

/** The options that choose a model and one of its acoustic models. */
public final class ModelChoice {
    @Option(
            names = "--model",
            paramLabel = "PATH",
            description = "english, english-large, or a model's folder or jar. Default: english.")
    @Nullable
    Path path;

    @Research
    @Option(
            names = "--acoustic",
            paramLabel = "NAME",
            description = "Which of the model's acoustic models. Default: its first.")
    @Nullable
    public String acoustic;

    private boolean isDownloaded;

    RecognizerOptions applyTo(RecognizerOptions options) {
        return acoustic == null ? options : options.withAcoustic(acoustic);
    }

    /** Gets what the model's files lack, and shows that download. */
    public void download(RecognizerOptions options, Console console) throws IOException {
        // The default needs none, and its start should not wait for this.
        if (path != null && !isDownloaded) {
            Optional<Encoder> encoder =
                    Engine.inMode(files().frontEnd(), options).encoder();
            if (encoder.orElse(null) instanceof LargeEncoder large) {
                large.requireHeap();
                try (DownloadNews news =
                        new DownloadNews(console, large.parakeet().name())) {
                    ParakeetStore.ofUser(news).download(large.parakeet(), large.pretrainedNames());
                }
            }
            isDownloaded = true;
        }
    }

    public ForcedAligner loadAligner(Console console) throws IOException {
        RecognizerOptions options = applyTo(RecognizerOptions.defaults());
        download(options, console);
        return path == null ? ForcedAligner.english(options) : ForcedAligner.load(path, options);
    }

    public String name() {
        return path == null ? "English" : path.toString();
    }

    public Recognizer loadRecognizer(RecognizerOptions options) throws IOException {
        return path == null ? Recognizer.english(applyTo(options)) : Recognizer.load(path, applyTo(options));
    }

    public ModelFiles files() throws IOException {
        return ModelFiles.named(path);
    }

    public String acousticName(ModelFiles files) throws IOException {
        return acoustic == null ? files.acousticNames().get(0) : acoustic;
    }
}
