package org.sonorant.internal.acoustic;

/** Scores one frame at a time, and only for the states that it is asked about. */
public interface AcousticScorer {
    /** Moves on to the frame at {@code offset} in {@code features}. */
    void begin(float[] features, int offset);

    /** Returns the log density of the frame in a tied state. Asking again is cheap. */
    float logLikelihood(int state);
}
