package org.sonorant.internal.acoustic.slds;

import org.sonorant.internal.acoustic.fahmm.FactorState;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * One tied state: x(t) = A x(t-1) + w and o(t) = C x(t) + v (Rosti 2004, equation 6.1).
 *
 * @param initial the one Gaussian that x is drawn from where it has no past
 * @param drive the one Gaussian of w
 * @param noise the mixture of v
 * @param group which of the model's loading and transition matrices are C and A
 */
public record SldsState(Mixture initial, Mixture drive, Mixture noise, int group, float stayProbability)
        implements FactorState {
    public SldsState {
        if (initial.size() != 1 || drive.size() != 1 || initial.dimension() != drive.dimension()) {
            throw new IllegalArgumentException("a hidden state starts from one Gaussian and is driven by one");
        }
        if (!(0 < stayProbability && stayProbability < 1)) {
            throw new IllegalArgumentException("a state is kept with probability " + stayProbability);
        }
    }

    @Override
    public Mixture factors() {
        return initial;
    }

    @Override
    public int loading() {
        return group;
    }
}
