package org.sonorant.internal.research.chains;

import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** Gibbs sampling of one whole chain at a time. Single frames would hardly move, as the chains rarely change state. */
final class Gibbs {
    private static final int WARMING_SWEEPS = 5;

    private Gibbs() {}

    static TwoChains.Marginals sample(TwoChains chains, int sweeps, SplittableRandom random) {
        double[][] ofFirst = new double[chains.frames()][chains.first().size()];
        double[][] ofSecond = new double[chains.frames()][chains.second().size()];
        double[][] drawnSecond = chains.guessSecond();
        for (int sweep = -WARMING_SWEEPS; sweep < sweeps; sweep++) {
            double share = sweep < 0 ? 0 : 1.0 / sweeps;
            double[][] drawnFirst = draw(chains.first(), chains.forFirst(drawnSecond), random, ofFirst, share);
            drawnSecond = draw(chains.second(), chains.forSecond(drawnFirst), random, ofSecond, share);
        }
        return new TwoChains.Marginals(ofFirst, ofSecond, OptionalDouble.empty());
    }

    /** Returns a drawn sequence as certainties, and counts it. */
    private static double[][] draw(
            Chain chain, double[][] evidence, SplittableRandom random, double[][] counts, double share) {
        int[] states = chain.sample(evidence, random);
        double[][] drawn = new double[states.length][chain.size()];
        for (int time = 0; time < states.length; time++) {
            drawn[time][states[time]] = 1;
            counts[time][states[time]] += share;
        }
        return drawn;
    }
}
