package org.sonorant.audio;

import java.io.Closeable;
import java.io.IOException;

/** Mono samples between -1 and 1, read in order by one thread. */
public interface AudioSource extends Closeable {
    /** Returns the number of samples a second. */
    int sampleRate();

    /**
     * Reads up to {@code length} samples, and waits until there is at least one.
     *
     * @return how many were read, or -1 at the end
     */
    int read(float[] samples, int offset, int length) throws IOException;

    /** Tells whether samples are lost unless they are read on time, as with a microphone. */
    default boolean isLive() {
        return false;
    }
}
