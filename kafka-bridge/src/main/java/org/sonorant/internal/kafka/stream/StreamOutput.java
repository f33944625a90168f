package org.sonorant.internal.kafka.stream;

import org.sonorant.internal.kafka.record.StreamEvent;

/** Takes what a {@link StreamDecoder} makes, on the decoder's thread. */
public interface StreamOutput {
    /** Takes a partial or a spot, neither of which waits for a commit. */
    void onLiveEvent(StreamEvent event);

    default boolean wantsPartials() {
        return true;
    }

    void onCheckpoint(Draft draft);

    /**
     * Hears of each block.
     *
     * @param isNew false for audio that a resumed stream only passes over
     */
    void onAudio(double seconds, boolean isNew);

    void onWarning(String line);
}
