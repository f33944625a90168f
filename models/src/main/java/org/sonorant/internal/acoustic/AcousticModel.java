package org.sonorant.internal.acoustic;

import org.sonorant.internal.format.Storable;

/** The densities and durations of the tied states. Immutable, and shared by all streams. */
public interface AcousticModel extends Storable {
    int stateCount();

    /** Returns the length of a feature frame. */
    int dimension();

    /** Returns the probability of staying in a state for another frame. */
    float stayProbability(int state);

    long freeParameters();

    /** Returns a rough, fast likeness of the states, whatever a path's past. */
    FastMatch fastMatch();

    /**
     * Returns a filter for one stream; {@code exact} asks for the reference instead of a faster approximation.
     *
     * @throws UnusableStateException if a state is singular or unstable
     */
    PathFilter newFilter(boolean exact);

    /** Returns a scorer for one stream. It leaves out whatever the model makes of a path's past. */
    default AcousticScorer newScorer() {
        return new ForgetfulScorer(newFilter(false));
    }

    /** Tells whether it follows the channel itself, so that frames must not be adapted to it. */
    default boolean modelsTheChannel() {
        return false;
    }

    /** Returns the name by which a model file finds the reader of what {@link #writeTo} wrote. */
    String family();
}
