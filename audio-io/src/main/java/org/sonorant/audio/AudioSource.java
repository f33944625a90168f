package org.sonorant.audio;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** Mono samples between -1 and 1, read in order by one thread. */
public interface AudioSource extends Closeable {
    /** Returns the number of samples a second. */
    int sampleRate();

    /**
     * Reads up to {@code length} samples, and waits until there is at least one.
     *
     * @return how many were read, or -1 at the end
     * @throws TruncatedAudioException after the last sample of a file that is cut short
     */
    int read(float[] samples, int offset, int length) throws IOException;

    /** Tells whether samples are lost unless they are read on time, as with a microphone. */
    default boolean isLive() {
        return false;
    }

    /** Returns how many channels the recording has, which are mixed unless {@link AudioOptions} choose one. */
    default int channels() {
        return 1;
    }

    /**
     * Returns a source for each channel, from one reading of the input. Call it before the first read, and use the results
     * in place of this source: closing them all closes it. Give each a thread, or read them in turn, since a reader waits
     * while another is ten seconds behind. A resampled source is already mixed, and returns itself.
     */
    default List<AudioSource> eachChannel() {
        return List.of(this);
    }

    /** Returns the length that the recording's header gives, if it gives one. */
    default OptionalDouble declaredSeconds() {
        return OptionalDouble.empty();
    }

    /**
     * Sets what hears a line for the user when the samples are in doubt: raw audio that seems to have another encoding, a
     * clipped or very quiet recording, other tracks, sides that differ, or a microphone that gives only zeros. It is called
     * within {@link #read}.
     */
    default void onWarning(Consumer<String> handler) {}

    /**
     * Returns this audio at another rate, with no shift in time. Use the result in place of this source: closing it
     * closes this one.
     *
     * @param rate samples a second, from 8,000 to 192,000
     * @return this source itself if it has that rate already
     */
    default AudioSource resampledTo(int rate) {
        return rate == sampleRate() ? this : new ResampledSource(this, rate);
    }
}
