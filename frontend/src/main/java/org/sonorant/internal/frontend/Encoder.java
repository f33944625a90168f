package org.sonorant.internal.frontend;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A network that turns spliced spectral features into learned ones (tandem features). All streams share it. */
public sealed interface Encoder permits Tdnn, Transformer, LargeEncoder {
    int inputs();

    int outputs();

    /** Returns how many spectra lie between two inputs. */
    int stride();

    /** Returns by how many frames an output lags the input that it describes, at least. */
    int delayFrames();

    /** Returns how many outputs come at once. */
    int chunkFrames();

    /** Returns up to how many outputs cost less if they are worked out together. */
    default int batchFrames() {
        return chunkFrames();
    }

    /** Tells whether a flush gives the delayed outputs too. If not, the last spectrum is repeated for them. */
    default boolean padsItsEnd() {
        return false;
    }

    /** Returns the same weights in a form whose words come sooner or cost less, if they were trained for one. */
    default Encoder quicker() {
        return this;
    }

    /** Returns the same weights in a form that makes fewer errors, if they were trained for one. */
    default Encoder moreAccurate() {
        return this;
    }

    /** Returns all forms of the same weights. */
    default Stream<Encoder> variants() {
        return Stream.of(this);
    }

    /** Returns the pieces of words that its CTC head spells in, or none. One that starts a word starts with a space. */
    default List<String> pieces() {
        return List.of();
    }

    /** Returns about how much memory a stream takes. */
    default long streamBytes() {
        return 0;
    }

    /** Gets any weights that the model's own files don't hold. */
    default void load() throws IOException {}

    /** Returns a number that tells it from other encoders. Saved streams hold it, so it must never change. */
    int fingerprint();

    String describe();

    EncoderStream newStream();
}
