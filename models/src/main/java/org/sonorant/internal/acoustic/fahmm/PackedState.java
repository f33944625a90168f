package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.kernel.Kernel.BLOCK;

import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.kernel.Kernel;

/**
 * Scores a frame under one tied state of a FAHMM: a mixture over pairs of a noise component and a factor component. It
 * projects the frame on the factors for eight noise components at a time, scores the projections under each factor
 * component, and sums the pairs. {@link StatePacker} has laid the numbers out for that.
 *
 * <p>It works in k dimensions instead of p by the Woodbury identity (Rosti 2004, equations 5.7 and 5.8). With r the
 * frame less the noise mean, y = C'Σ⁻¹r, and LL' = C'Σ⁻¹C + Σx⁻¹, a component's log density is a constant, less half of
 * r'Σ⁻¹r, plus half of |L⁻¹(y + Σx⁻¹μx)|². The factor components of a noise component share r and y.
 */
public final class PackedState {
    private final int factors;
    private final int factorComponents;
    private final int blocks;
    private final int blockSize;
    private final int noiseSize;
    private final int whitenerSize;
    private final float[] loading;
    private final float[] data;

    /** Packs a FAHMM's state. */
    public static PackedState of(FahmmState state, Loading loading) {
        // Moving the factors' common mean into the noise keeps the terms that cancel small enough for floats.
        double[] centre = state.factors().centre();
        List<FactorPrior> priors = IntStream.range(0, state.factors().size())
                .mapToObj(component -> FactorPrior.of(state.factors(), component, centre))
                .toList();
        return new PackedState(state.noise(), loading, centre, priors);
    }

    /**
     * Packs a noise mixture with each of some priors over the factors, which are measured from {@code origin}.
     *
     * @throws ArithmeticException if a covariance is singular
     */
    public PackedState(Mixture noise, Loading loading, double[] origin, List<FactorPrior> priors) {
        StatePacker packer = new StatePacker(noise, loading, origin, priors);
        factors = origin.length;
        factorComponents = priors.size();
        blocks = blocksFor(noise.size());
        blockSize = packer.blockSize();
        noiseSize = packer.noiseSize();
        whitenerSize = packer.whitenerSize();
        this.loading = loading.blocked();
        data = packer.pack();
    }

    /** Returns the frame's log density, and leaves that of each weighted component in {@code scores}. */
    public float score(float[] frame, Kernel kernel, float[] scratch, float[] scores) {
        for (int block = 0; block < blocks; block++) {
            projectOnFactors(block, frame, kernel, scratch);
            for (int component = 0; component < factorComponents; component++) {
                int target = (block * factorComponents + component) * BLOCK;
                kernel.logDensities(data, whitenerAt(block, component), factors, scratch, scores, target);
            }
        }
        return kernel.logSumExp(scores, scoreCount());
    }

    /** Does the first half of {@link #score} for an SLDS, whose paths share r and y but each have a prior of their own. */
    public void frameTerms(float[] frame, Kernel kernel, float[] scratch, float[] terms, int at) {
        for (int block = 0; block < blocks; block++) {
            projectOnFactors(block, frame, kernel, scratch);
            System.arraycopy(scratch, 0, terms, at + block * termsPerBlock(), termsPerBlock());
        }
    }

    /**
     * Does the second half for one path, and leaves a score for each noise component.
     *
     * @param pull what the path's past adds to Σx⁻¹μx
     */
    public float scorePulled(
            float[] terms, int at, int prior, float[] pull, Kernel kernel, float[] scratch, float[] scores) {
        for (int block = 0; block < blocks; block++) {
            kernel.shift(terms, at + block * termsPerBlock(), pull, scratch);
            kernel.logDensities(data, whitenerAt(block, prior), factors, scratch, scores, block * BLOCK);
        }
        return kernel.logSumExp(scores, blocks * BLOCK);
    }

    /**
     * Returns the noise component that {@link #scorePulled} scored highest, and writes its y plus the pull. The factors'
     * posterior covariance times that is their posterior mean.
     */
    public int likeliestComponent(float[] terms, int at, float[] pull, float[] scores, float[] pulled) {
        int best = 0;
        float highest = scores[0];
        for (int component = 1; component < blocks * BLOCK; component++) {
            if (scores[component] > highest) {
                highest = scores[component];
                best = component;
            }
        }
        int projections = at + best / BLOCK * termsPerBlock() + BLOCK + best % BLOCK;
        for (int factor = 0; factor < factors; factor++) {
            pulled[factor] = terms[projections + factor * BLOCK] + pull[factor];
        }
        return best;
    }

    /** Returns where the score of a pair of components is written. */
    public int scoreIndex(int noiseComponent, int factorComponent) {
        return (noiseComponent / BLOCK * factorComponents + factorComponent) * BLOCK + noiseComponent % BLOCK;
    }

    /** Returns how long the array of component scores must be. */
    public int scoreCount() {
        return blocks * factorComponents * BLOCK;
    }

    public int scratchSize() {
        return BLOCK * (1 + BLOCK * blocksFor(factors));
    }

    public int frameTermsSize() {
        return blocks * termsPerBlock();
    }

    static int blocksFor(int count) {
        return (count + BLOCK - 1) / BLOCK;
    }

    /** Leaves r'Σ⁻¹r and y for a block of noise components in {@code scratch}. */
    private void projectOnFactors(int block, float[] frame, Kernel kernel, float[] scratch) {
        if (factors == 0) {
            kernel.distances(data, block * blockSize, frame, scratch);
        }
        for (int factor = 0; factor < factors; factor += BLOCK) {
            kernel.projections(data, block * blockSize, frame, loading, factor, scratch);
        }
    }

    private int whitenerAt(int block, int factorComponent) {
        return block * blockSize + noiseSize + factorComponent * whitenerSize;
    }

    private int termsPerBlock() {
        return BLOCK * (1 + factors);
    }
}
