package org.sonorant.internal.refiner;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.sonorant.internal.bundle.ParakeetStore;
import org.sonorant.internal.checkpoint.JsonObject;
import org.sonorant.internal.checkpoint.ModelFolder;
import org.sonorant.internal.hub.DownloadProgress;
import org.sonorant.internal.hub.HubModel;
import org.sonorant.internal.hub.HubSettings;
import org.sonorant.internal.parakeet.Parakeet;
import org.sonorant.internal.transcriber.Transcriber;
import org.sonorant.internal.whisper.Whisper;

/** Chooses the kind of model by its {@code config.json}, before any weights are downloaded. */
public final class Transcribers {
    private Transcribers() {}

    /** Takes a folder, or a name on the hub. */
    public static Transcriber load(String model, DownloadProgress progress) throws IOException {
        ModelFolder folder = HubModel.named(model, new HubSettings(System.getenv()), progress);
        ParakeetStore store = ParakeetStore.ofUser(progress);
        if (folder instanceof HubModel published && model.equals(Parakeet.PUBLISHED.name())) {
            published.pin(Parakeet.PUBLISHED.commit());
            return load(folder, () -> store.open(Parakeet.PUBLISHED));
        }
        return load(folder, () -> store.open(folder));
    }

    public static Transcriber load(ModelFolder folder, Parakeet.Source parakeet) throws IOException {
        try {
            JsonObject config = JsonObject.read(folder.require("config.json"));
            if (!config.has("model_type")) {
                throw new IllegalArgumentException("its config.json is not one of the transformers library");
            }
            String type = config.text("model_type");
            return switch (type) {
                case "parakeet_ctc" -> new Parakeet(folder, config, parakeet);
                case "whisper" -> new Whisper(folder, config);
                default ->
                    throw new IllegalArgumentException(
                            "its architecture is " + type + ", and neither parakeet_ctc nor whisper");
            };
        } catch (IllegalArgumentException e) {
            throw new IOException(
                    folder.name() + ": " + e.getMessage() + "; use a model such as " + Parakeet.PUBLISHED.name()
                            + " or openai/whisper-base",
                    e);
        } catch (UncheckedIOException e) {
            throw new IOException(folder.name() + ": its weights can't be read (" + e.getMessage() + ")", e);
        }
    }
}
