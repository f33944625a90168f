package org.sonorant.internal.training.recipe;

import java.util.Optional;
import org.sonorant.internal.bundle.Model;

/**
 * What to train.
 *
 * @param start a finished model that takes the place of the early steps
 * @param tandem a network to learn new features with
 * @param mmiUpdates how often the means are moved by discriminative training
 */
public record Plan(
        ModelShape shape, Optional<Model> start, Optional<Tandem> tandem, int mmiUpdates, Optional<Dynamics> dynamics) {
    public Plan {
        if (mmiUpdates < 0) {
            throw new IllegalArgumentException("the number of MMI updates can't be negative");
        }
    }

    /** Tells whether the starting model's own FAHMM is what gets the dynamics. */
    public boolean onlyAddsDynamics() {
        return start.isPresent() && tandem.isEmpty() && dynamics.isPresent();
    }
}
