package org.sonorant.internal.acoustic.fahmm;

/** What a tied state of a {@link FactorModel} has, wherever its factors come from. */
public interface FactorState {
    /** Returns the mixture of v. */
    Mixture noise();

    float stayProbability();
}
