package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.Refiner;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.cli.console.DownloadNews;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.whisper.Whisper;
import picocli.CommandLine.Option;

/** The option that asks for a second pass, and the loading of its model. */
final class RefineOption {
    @Option(
            names = "--refine",
            paramLabel = "MODEL",
            description = "Revise each final with Whisper: a name on the Hugging Face hub, such as openai/whisper-base,"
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

    /** Loads the refiner's insides, for an engine. */
    Whisper loadWhisper(Console console) throws IOException {
        try (DownloadNews news = new DownloadNews(console, name())) {
            return Whisper.load(HubModel.named(name(), new HubSettings(System.getenv()), news));
        }
    }

    private String name() {
        return Objects.requireNonNull(model);
    }
}
