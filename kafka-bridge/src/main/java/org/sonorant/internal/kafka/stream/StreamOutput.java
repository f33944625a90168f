package org.sonorant.internal.kafka.stream;

import org.sonorant.PartialResult;

/** Takes what a {@link StreamDecoder} makes, on the decoder's thread. */
public interface StreamOutput {
    void onPartial(PartialResult partial);

    void onCheckpoint(Checkpoint checkpoint);

    void onAudio(double seconds);

    void onWarning(String line);

    /** Tells whether the results are no longer wanted, so that a long record can be left unfinished. */
    boolean isCancelled();
}
