package org.sonorant;

import java.io.IOException;
import org.sonorant.internal.refiner.Transcribers;
import org.sonorant.internal.transcriber.Transcriber;

/**
 * A pretrained Parakeet or Whisper model for a {@linkplain Recognizer#withRefiner second pass}. Load it once and share it among any
 * number of recognisers and threads.
 */
public final class Refiner {
    /** Hears how far a download has come. */
    public interface Progress {
        /** Takes a file's name and how much of it is there. The total is -1 if it is not known. */
        void downloaded(String file, long bytes, long totalBytes);
    }

    private final Transcriber model;

    Refiner(Transcriber model) {
        this.model = model;
    }

    /**
     * Loads a model in the format of the transformers library. One that is not in the Hugging Face cache is downloaded
     * into it, as {@code HF_HOME}, {@code HF_ENDPOINT} and {@code HF_HUB_OFFLINE} say.
     *
     * @param model a folder, or a name on the hub such as {@code nvidia/parakeet-ctc-0.6b}
     * @throws IOException with one line that names the cause and the way out
     */
    public static Refiner load(String model) throws IOException {
        return load(model, (file, bytes, totalBytes) -> {});
    }

    /** Does as {@link #load(String)}, and tells of any download. */
    public static Refiner load(String model, Progress progress) throws IOException {
        return new Refiner(Transcribers.load(model, progress::downloaded));
    }

    Transcriber model() {
        return model;
    }
}
