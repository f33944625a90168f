package org.sonorant.internal.cli.options;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.sonorant.Refiner;
import org.sonorant.internal.cli.console.Console;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.whisper.Whisper;
import picocli.CommandLine.Option;

/** The option that asks for a second pass, and the loading of its model. */
final class RefineOption {
    private static final int MEGABYTE = 1_000_000;

    @Option(
            names = "--refine",
            paramLabel = "MODEL",
            description = "Revise each final with Whisper: a name on the Hugging Face hub, such as openai/whisper-base,"
                    + " which is downloaded once, or a folder. Default: no second pass.")
    @Nullable
    String model;

    private @Nullable Refiner loaded;
    private boolean announced;

    Refiner load(Console console) throws IOException {
        if (loaded == null) {
            try {
                loaded = Refiner.load(name(), (file, bytes, total) -> show(console, file, bytes, total));
            } finally {
                console.progress(this, "");
            }
        }
        return loaded;
    }

    /** Loads the refiner's insides, for an engine. */
    Whisper loadWhisper(Console console) throws IOException {
        try {
            return Whisper.load(HubModel.named(
                    name(),
                    new HubSettings(System.getenv()),
                    (file, bytes, total) -> show(console, file, bytes, total)));
        } finally {
            console.progress(this, "");
        }
    }

    private String name() {
        return Objects.requireNonNull(model);
    }

    private void show(Console console, String file, long bytes, long total) {
        if (!announced) {
            announced = true;
            console.message(name() + ": downloading it into the Hugging Face cache, where later runs will find it");
        }
        console.progress(this, file + ": " + bytes / MEGABYTE + (total < 0 ? "" : " of " + total / MEGABYTE) + " MB");
    }
}
