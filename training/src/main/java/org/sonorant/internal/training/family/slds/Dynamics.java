package org.sonorant.internal.training.family.slds;

import java.util.List;
import org.sonorant.internal.acoustic.StateNames;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.Material;

/**
 * How a FAHMM is turned into an SLDS.
 *
 * @param resets whether the hidden state starts afresh in each segment
 * @param order how many past frames the dynamics look at
 * @param memory the largest spectral radius: how much of the hidden state may survive a frame
 * @param refitsObservations whether the loadings, the noise and the durations are estimated again too
 */
public record Dynamics(
        boolean resets, int order, double memory, boolean refitsObservations, Realignment realignment, int iterations)
        implements Extension {
    public static final Dynamics USUAL = new Dynamics(false, 1, 0.5, false, Realignment.NONE, 3);

    // The dynamics alone have few parameters, and smoothing is slow.
    private static final double HOURS_WITHOUT_REFIT = 6;

    /** Where each iteration's tracks come from (Rosti 2004, section 6.2.5). */
    public enum Realignment {
        /** The FAHMM's alignment, throughout. */
        NONE,
        /** The likeliest that Gibbs sampling finds. */
        BEST,
        /** All that Gibbs sampling draws: Monte Carlo EM. */
        MCEM
    }

    public Dynamics {
        if (order < 1 || order > 2 || !(0 < memory && memory < 1) || iterations < 1) {
            throw new IllegalArgumentException(
                    "dynamics need an order of 1 or 2, a memory between 0 and 1, and at least one iteration");
        }
    }

    @Override
    public double hours() {
        return refitsObservations ? ALL_HOURS : HOURS_WITHOUT_REFIT;
    }

    @Override
    public Slds train(Material material) {
        return train(material, TrackedClip.allOf(material));
    }

    public Slds train(Material material, List<TrackedClip> clips) {
        StateNames names = new StateNames(material.tying(), material.phones());
        return new DynamicsTrainer(material.start(), clips, this, names, material.log()).train();
    }
}
