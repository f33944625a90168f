package org.sonorant.internal.training.estimation;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.training.estimation.ComponentStatistics.Squares;

/**
 * Two-level EM for the FAHMM (Rosti 2004, section 5.2.4): a full iteration reads the frames once, and its within
 * iterations work on the statistics alone. The states that share a loading matrix are updated together.
 */
public final class FahmmEm {
    // Pulls a loading row towards its old value, so that a group with too few frames still has one solution.
    private static final double DAMPING = 1e-3;

    private final StateFrames frames;
    private final float[] floor;

    public FahmmEm(StateFrames frames) {
        this.frames = frames;
        floor = frames.varianceFloor();
    }

    /** Moves each mixture towards its size, at most doubling it. */
    public Fahmm split(Fahmm model, int[] noiseSizes, int factorSize) {
        return new Fahmm(
                model.loadings(),
                IntStream.range(0, model.stateCount())
                        .mapToObj(index -> {
                            FahmmState state = model.states().get(index);
                            int noise = Math.min(
                                    noiseSizes[index], 2 * state.noise().size());
                            int factors =
                                    Math.min(factorSize, 2 * state.factors().size());
                            return new FahmmState(
                                    MixtureGrowth.resize(state.factors(), factors, frames.count(index)),
                                    MixtureGrowth.resize(state.noise(), noise, frames.count(index)),
                                    state.loading(),
                                    frames.stayProbability(index));
                        })
                        .toList());
    }

    public Fahmm iterate(Fahmm model, int fullIterations, int withinIterations) {
        FahmmState[] states = model.states().toArray(FahmmState[]::new);
        List<float[]> loadings = IntStream.range(0, model.loadings().size())
                .parallel()
                .mapToObj(group -> {
                    int[] members = IntStream.range(0, states.length)
                            .filter(state -> model.states().get(state).loading() == group)
                            .toArray();
                    float[] loading = model.loadings().get(group);
                    for (int iteration = 0; iteration < fullIterations; iteration++) {
                        loading = fullIteration(loading, members, states, withinIterations);
                    }
                    return loading;
                })
                .toList();
        return new Fahmm(loadings, List.of(states));
    }

    /** Replaces the members in {@code states}, and returns their new loading matrix. */
    private float[] fullIteration(float[] start, int[] members, FahmmState[] states, int withinIterations) {
        Loading first = new Loading(start, frames.dimension());
        List<ComponentStatistics> statistics = IntStream.of(members)
                .parallel()
                .mapToObj(state -> new ComponentStatistics(states[state], first, frames.of(state), Squares.FULL))
                .toList();
        float[] weights = start;
        for (int iteration = 0; iteration < withinIterations; iteration++) {
            Loading old = new Loading(weights, frames.dimension());
            List<FactorMoments> moments = IntStream.range(0, members.length)
                    .parallel()
                    .mapToObj(member -> new FactorMoments(states[members[member]], old, statistics.get(member)))
                    .toList();
            weights = solveLoading(old.matrix(), moments);
            Loading updated = new Loading(weights, frames.dimension());
            for (int member = 0; member < members.length; member++) {
                states[members[member]] = moments.get(member).update(updated, floor);
            }
        }
        return weights;
    }

    /** Solves row by row (equation 5.18). */
    private static float[] solveLoading(DMatrixRMaj old, List<FactorMoments> moments) {
        int factors = old.numCols;
        float[] weights = new float[old.getNumElements()];
        for (int axis = 0; axis < old.numRows; axis++) {
            DMatrixRMaj left = new DMatrixRMaj(factors, factors);
            DMatrixRMaj right = new DMatrixRMaj(factors, 1);
            for (int factor = 0; factor < factors; factor++) {
                left.set(factor, factor, DAMPING);
                right.set(factor, DAMPING * old.get(axis, factor));
            }
            for (FactorMoments state : moments) {
                state.addRowEquations(axis, left, right);
            }
            DMatrixRMaj row = new DMatrixRMaj(factors, 1);
            boolean solved = CommonOps_DDRM.solveSPD(left, right, row);
            for (int factor = 0; factor < factors; factor++) {
                weights[axis * factors + factor] = (float) (solved ? row.get(factor) : old.get(axis, factor));
            }
        }
        return weights;
    }
}
