package org.sonorant.internal.whisper;

import java.util.List;

/** A model that writes down a whole utterance at once. Any thread may use it. */
public interface Transcriber {
    int SAMPLE_RATE = 16_000;

    /** Returns how much it can hear at once. */
    int windowSamples();

    /**
     * Returns an N-best list, the likeliest first. It is empty if the model hears no speech, or does not come to an end.
     *
     * @param previous the text before the utterance, or nothing
     */
    List<Hypothesis> transcribe(float[] samples, String previous, int mostTokens);
}
