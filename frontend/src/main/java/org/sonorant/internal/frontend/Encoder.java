package org.sonorant.internal.frontend;

import java.util.Optional;

/** A network that turns spliced spectral features into learned ones (tandem features). All streams share it. */
public sealed interface Encoder permits Tdnn, Transformer {
    int inputs();

    int outputs();

    /** Returns how many spectra lie between two inputs. */
    int stride();

    /** Returns by how many frames an output lags the input that it describes, at least. */
    int delayFrames();

    /** Returns how many outputs come at once. */
    int chunkFrames();

    /** Returns the same weights with so many outputs at once, if they were trained for that. */
    default Optional<Encoder> inChunksOf(int frames) {
        return Optional.empty();
    }

    /** Returns a number that tells it from other encoders. Saved streams hold it, so it must never change. */
    int fingerprint();

    String describe();

    EncoderStream newStream();
}
