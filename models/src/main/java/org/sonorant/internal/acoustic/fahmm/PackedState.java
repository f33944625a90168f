package org.sonorant.internal.acoustic.fahmm;

import static org.sonorant.internal.kernel.Kernel.BLOCK;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.sonorant.internal.kernel.Kernel;

/**
 * A state's density in the layout of {@link Kernel}: noise components side by side, eight to a block.
 *
 * <p>It works in k dimensions instead of p by the Woodbury identity (Rosti 2004, equations 5.7 and 5.8). With r the
 * frame less the noise mean, y = C'Σ⁻¹r, and LL' = C'Σ⁻¹C + Σx⁻¹, a component's log density is a constant, less half of
 * r'Σ⁻¹r, plus half of |L⁻¹(y + Σx⁻¹μx)|². The factor components of a noise component share r and y.
 */
public final class PackedState {
    /** The log density of the lanes that fill up the last block. */
    private static final float UNUSED = -1e30f;

    private final int dimension;
    private final int factors;
    private final int factorComponents;
    private final int blocks;
    private final int whitenerSize;
    private final int blockSize;
    private final float[] loading;
    private final float[] data;

    public PackedState(FahmmState state, Loading loading) {
        dimension = state.noise().dimension();
        factors = state.factors().dimension();
        factorComponents = state.factors().size();
        blocks = blocksFor(state.noise().size());
        whitenerSize = BLOCK * (1 + factors + factors * (factors + 1) / 2);
        blockSize = 2 * BLOCK * dimension + factorComponents * whitenerSize;
        this.loading = loading.blocked();
        data = new float[blocks * blockSize];
        // Moving the factors' common mean into the noise keeps the terms that cancel small enough for floats.
        double[] centre = state.factors().centre();
        for (int component = 0; component < blocks * BLOCK; component++) {
            if (component < state.noise().size()) {
                packComponent(state, loading, centre, component);
            } else {
                for (int factorComponent = 0; factorComponent < factorComponents; factorComponent++) {
                    data[whitenerAt(component / BLOCK, factorComponent) + component % BLOCK] = UNUSED;
                }
            }
        }
    }

    /** Returns how long the array of component scores must be. */
    public int scoreCount() {
        return blocks * factorComponents * BLOCK;
    }

    public int scratchSize() {
        return BLOCK * (1 + BLOCK * blocksFor(factors));
    }

    /** Returns where the score of a pair of components is written. */
    public int scoreIndex(int noiseComponent, int factorComponent) {
        return (noiseComponent / BLOCK * factorComponents + factorComponent) * BLOCK + noiseComponent % BLOCK;
    }

    /** Returns the frame's log density, and leaves that of each weighted component in {@code scores}. */
    public float score(float[] frame, Kernel kernel, float[] scratch, float[] scores) {
        for (int block = 0; block < blocks; block++) {
            if (factors == 0) {
                kernel.distances(data, block * blockSize, frame, scratch);
            }
            for (int factor = 0; factor < factors; factor += BLOCK) {
                kernel.projections(data, block * blockSize, frame, loading, factor, scratch);
            }
            for (int component = 0; component < factorComponents; component++) {
                int target = (block * factorComponents + component) * BLOCK;
                kernel.logDensities(data, whitenerAt(block, component), factors, scratch, scores, target);
            }
        }
        return kernel.logSumExp(scores, scoreCount());
    }

    static int blocksFor(int count) {
        return (count + BLOCK - 1) / BLOCK;
    }

    private int whitenerAt(int block, int factorComponent) {
        return block * blockSize + 2 * BLOCK * dimension + factorComponent * whitenerSize;
    }

    private void packComponent(FahmmState state, Loading matrix, double[] centre, int component) {
        Mixture noise = state.noise();
        int at = component / BLOCK * blockSize + component % BLOCK;
        double logDeterminant = 0;
        for (int axis = 0; axis < dimension; axis++, at += 2 * BLOCK) {
            double mean = noise.mean(component, axis);
            for (int factor = 0; factor < factors; factor++) {
                mean += matrix.matrix().get(axis, factor) * centre[factor];
            }
            data[at] = (float) mean;
            data[at + BLOCK] = 1 / noise.variance(component, axis);
            logDeterminant += Math.log(2 * Math.PI * noise.variance(component, axis));
        }
        double constant = Math.log(noise.weights()[component]) - logDeterminant / 2;
        DMatrixRMaj information = matrix.information(noise, component);
        for (int factorComponent = 0; factorComponent < factorComponents; factorComponent++) {
            int target = whitenerAt(component / BLOCK, factorComponent) + component % BLOCK;
            double rest = packWhitener(state.factors(), factorComponent, centre, information.copy(), target + BLOCK);
            data[target] = (float) (constant + rest);
        }
    }

    /** Writes each row of L⁻¹ after its entry of L⁻¹Σx⁻¹μx, and returns the factors' share of the constant. */
    private double packWhitener(Mixture mixture, int component, double[] centre, DMatrixRMaj precision, int at) {
        double constant = Math.log(mixture.weights()[component]);
        double[] pull = new double[factors];
        for (int factor = 0; factor < factors; factor++) {
            double variance = mixture.variance(component, factor);
            double mean = mixture.mean(component, factor) - centre[factor];
            pull[factor] = mean / variance;
            precision.add(factor, factor, 1 / variance);
            constant -= (Math.log(variance) + mean * pull[factor]) / 2;
        }
        if (factors > 0 && !DecompositionFactory_DDRM.chol(factors, true).decompose(precision)) {
            throw new IllegalArgumentException("a state's covariance is not positive definite");
        }
        TriangularSolver_DDRM.invertLower(precision.data, factors);
        for (int row = 0; row < factors; row++) {
            double offset = 0;
            for (int column = 0; column <= row; column++) {
                offset += precision.get(row, column) * pull[column];
                data[at + (column + 1) * BLOCK] = (float) precision.get(row, column);
            }
            data[at] = (float) offset;
            at += (row + 2) * BLOCK;
            constant += Math.log(precision.get(row, row));
        }
        return constant;
    }
}
