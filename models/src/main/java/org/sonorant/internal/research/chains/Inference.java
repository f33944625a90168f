package org.sonorant.internal.research.chains;

import java.util.Locale;
import java.util.SplittableRandom;

/** The ways to find what two chains did (Karunatillake and Young 2003, sections 2.6, 2.7 and 3.4). */
public enum Inference {
    EXACT,
    /** Takes all states of all frames for independent. */
    MEAN_FIELD,
    /** Takes the two chains for independent. */
    STRUCTURED,
    /** Draws each chain whole, given the other, with a fixed seed. */
    GIBBS;

    private static final int SWEEPS = 40;

    public TwoChains.Marginals infer(TwoChains chains) {
        return switch (this) {
            case EXACT -> chains.exact();
            case MEAN_FIELD -> Variational.meanField(chains);
            case STRUCTURED -> Variational.structured(chains);
            case GIBBS -> Gibbs.sample(chains, SWEEPS, new SplittableRandom(0));
        };
    }

    /** Returns the name that users type. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
