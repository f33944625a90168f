package org.sonorant.internal.training.research.coupled;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.research.coupled.Environment;
import org.sonorant.internal.research.coupled.Mixing;
import org.sonorant.internal.training.estimation.ComponentStatistics;
import org.sonorant.internal.training.estimation.DiagonalEm;
import org.sonorant.internal.training.estimation.StateFrames;

/** Fits one environment to noisy frames whose speech states are known. Each M step is one of Gauss and Newton. */
record EnvironmentEm(Fahmm clean, Mixing mixing, StateFrames frames) {
    private static final int ITERATIONS = 5;
    // Holds the noise still in bands where speech always hides it.
    private static final double DAMPING = 1e-2;

    /** Starts from the pauses, which are nearly all noise, and keeps their variances. */
    Environment learn(String name, IntPredicate isPause) {
        int size = mixing.cosines().numRows;
        Fahmm single = new DiagonalEm(frames).singleGaussians();
        Mixture pauses = Mixture.joined(IntStream.range(0, frames.stateCount())
                .filter(isPause)
                .mapToObj(single::gaussianOf)
                .toList());
        Environment environment = new Environment(
                name,
                new float[size],
                Matrices.floats(Arrays.copyOf(pauses.centre(), size)),
                Matrices.floats(pauses.spread()));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            environment = improve(environment);
        }
        return environment;
    }

    private Environment improve(Environment environment) {
        int size = environment.noise().length;
        Fahmm mixed = mixing.mix(clean, environment);
        DMatrixRMaj left = CommonOps_DDRM.identity(2 * size);
        CommonOps_DDRM.scale(
                DAMPING
                        * IntStream.range(0, frames.stateCount())
                                .mapToLong(frames::count)
                                .sum()
                        / environment.noiseVariances()[0],
                left);
        DMatrixRMaj right = new DMatrixRMaj(2 * size, 1);
        for (int state : frames.seenStates()) {
            Mixture heard = mixed.states().get(state).noise();
            ComponentStatistics statistics =
                    ComponentStatistics.of(heard, frames.of(state), ComponentStatistics.Squares.DIAGONAL);
            for (int component = 0; component < heard.size(); component++) {
                if (statistics.count(component) > 0) {
                    DMatrixRMaj slope = mixing.at(
                                    clean.states().get(state).noise().means(),
                                    component * heard.dimension(),
                                    environment)
                            .slope();
                    addEquations(slope, heard, component, statistics, left, right);
                }
            }
        }
        DMatrixRMaj step = right.createLike();
        CommonOps_DDRM.solveSPD(left, right, step);
        float[] channel = environment.channel().clone();
        float[] noise = environment.noise().clone();
        for (int axis = 0; axis < size; axis++) {
            channel[axis] += (float) step.get(axis);
            noise[axis] += (float) step.get(size + axis);
        }
        return new Environment(environment.name(), channel, noise, environment.noiseVariances());
    }

    /** The unknowns are the changes of the channel and then of the noise. */
    private static void addEquations(
            DMatrixRMaj slope,
            Mixture heard,
            int component,
            ComponentStatistics statistics,
            DMatrixRMaj left,
            DMatrixRMaj right) {
        int size = slope.numRows;
        DMatrixRMaj row = new DMatrixRMaj(2 * size, 1);
        for (int axis = 0; axis < size; axis++) {
            for (int column = 0; column < size; column++) {
                row.set(column, slope.get(axis, column));
                row.set(size + column, (axis == column ? 1 : 0) - slope.get(axis, column));
            }
            double weight = statistics.count(component) / heard.variance(component, axis);
            CommonOps_DDRM.multAddTransB(weight, row, row, left);
            CommonOps_DDRM.addEquals(
                    right, weight * (statistics.mean(component, axis) - heard.mean(component, axis)), row);
        }
    }
}
