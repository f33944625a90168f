package org.sonorant.internal.acoustic;

import org.sonorant.internal.format.BinaryWriter;

/** The densities and durations of the tied states. Immutable, and shared by all streams. */
public interface AcousticModel {
    int stateCount();

    /** Returns the length of a feature frame. */
    int dimension();

    /** Returns the probability of staying in a state for another frame. */
    float stayProbability(int state);

    long freeParameters();

    /** Returns the model's shape in a few words, for people. */
    String describe();

    /** Returns a scorer for one stream. */
    AcousticScorer newScorer();

    /** Returns the name by which a model file finds the reader of what {@link #writeTo} wrote. */
    String family();

    void writeTo(BinaryWriter out);
}
