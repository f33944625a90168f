package org.sonorant.internal.acoustic.fahmm;

/** What a tied state of a {@link FactorModel} has, wherever its factors come from. */
public interface FactorState {
    /** Returns the mixture of v. */
    Mixture noise();

    /** Returns the mixture of x where it has no past. */
    Mixture factors();

    /** Returns which of the model's loading matrices is C. */
    int loading();

    float stayProbability();
}
