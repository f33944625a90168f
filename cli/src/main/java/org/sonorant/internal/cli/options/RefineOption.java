package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.Refiner;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.DownloadNews;
import picocli.CommandLine.Option;

/** The option that asks for a second pass, and the loading of its model. */
final class RefineOption {
    @Option(
            names = "--refine",
            paramLabel = "MODEL",
            description = "Revise each final with Parakeet or Whisper: a name on the Hugging Face hub, such as"
                    + " nvidia/parakeet-ctc-0.6b,"
                    + " which is downloaded once, or a folder. Default: no second pass.")
    @Nullable
    String model;

    private @Nullable Refiner loaded;

    Refiner load(Console console) throws IOException {
        if (loaded == null) {
            try (DownloadNews news = new DownloadNews(console, name())) {
                loaded = Refiner.load(name(), news::reached);
            }
        }
        return loaded;
    }

    private String name() {
        return Objects.requireNonNull(model);
    }
}
