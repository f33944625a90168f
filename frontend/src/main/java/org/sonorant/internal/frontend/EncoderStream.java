package org.sonorant.internal.frontend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Runs an encoder over one stream. In a long, steady sound it rests, and repeats its last output exactly. */
public interface EncoderStream {
    /** Takes outputs, in order. */
    @FunctionalInterface
    interface Sink {
        /** Takes, in an array that is reused, the output for the input that came so many frames before the newest. */
        void accept(float[] output, int framesAgo);
    }

    /** Takes an input. The first outputs of a delayed encoder lie before the first input. */
    void accept(float[] input, Sink sink);

    /** Gives the outputs of an unfinished chunk, and forgets all inputs. */
    void flush(Sink sink);

    /** Writes the inputs that later outputs depend on. They are far fewer values than the layers hold. */
    void save(DataOutput out) throws IOException;

    /** Runs saved inputs through the layers again. */
    void restore(DataInput in) throws IOException;
}
