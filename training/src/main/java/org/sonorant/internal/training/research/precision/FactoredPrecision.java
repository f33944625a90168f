package org.sonorant.internal.training.research.precision;

import java.util.List;
import org.sonorant.internal.research.transformed.Transformed;
import org.sonorant.internal.training.family.Extension;
import org.sonorant.internal.training.family.Material;
import org.sonorant.internal.training.family.slds.Dynamics;
import org.sonorant.internal.training.family.slds.TrackedClip;

/**
 * Trains dynamics, and then lets their observation noise be correlated (Frankel and King).
 *
 * @param dependencies for {@link Form#PARTIAL}, the share of all pairs of features that may depend on each other
 */
public record FactoredPrecision(Dynamics dynamics, Form form, double dependencies) implements Extension {
    public static final double USUAL_DEPENDENCIES = 0.05;

    /** What U is in the precision U'SU. S is each Gaussian's own, and states that share a loading matrix share U. */
    public enum Form {
        DIAGONAL,
        /** It links the pairs whose prediction errors have the most mutual information. */
        PARTIAL,
        /** One for all states. */
        TIED,
        FULL
    }

    public FactoredPrecision {
        if (!(0 < dependencies && dependencies <= 1)) {
            throw new IllegalArgumentException("the share of dependencies must be above 0 and at most 1");
        }
    }

    @Override
    public Transformed train(Material material) {
        List<TrackedClip> clips = TrackedClip.allOf(material);
        PrecisionEm em = new PrecisionEm(dynamics.train(material, clips), clips, this);
        for (int iteration = 1; iteration <= dynamics.iterations(); iteration++) {
            material.logIteration(iteration, em.iterate());
        }
        return em.model();
    }
}
