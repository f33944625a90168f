package org.sonorant.internal.training.research.precision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Belief;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.acoustic.slds.Smoother;
import org.sonorant.internal.kernel.Kernel;
import org.sonorant.internal.kernel.Kernels;

/** The expected outer products of what each noise Gaussian of an SLDS leaves unexplained, and the transforms that follow. */
final class NoiseScatter {
    private static final int LEAST_FRAMES = 2;

    private static final class Sums {
        int count;
        final float[] errors;
        final DMatrixRMaj factors;

        Sums(Slds model) {
            errors = new float[model.dimension() * model.dimension()];
            factors = new DMatrixRMaj(model.factorCount(), model.factorCount());
        }
    }

    private final Kernel kernel = Kernels.best();
    private final Slds model;
    private final int size;
    private final List<List<Sums>> sums;

    NoiseScatter(Slds model) {
        this.model = model;
        size = model.dimension();
        sums = model.states().stream()
                .map(state -> Stream.generate(() -> new Sums(model))
                        .limit(state.noise().size())
                        .toList())
                .toList();
    }

    /** Returns a frame less what its component and a belief about its factors make of it. */
    static float[] error(Slds model, Smoother.Track track, int time, Belief belief, float[] features) {
        SldsState state = model.states().get(track.states()[time]);
        int size = model.dimension();
        double[] error = Matrices.doubles(state.noise().means(), track.components()[time] * size, size);
        Loading.addLoaded(
                model.loadings().get(state.group()), Arrays.copyOf(belief.mean().data, model.factorCount()), error);
        Arrays.setAll(error, axis -> features[time * size + axis] - error[axis]);
        return Matrices.floats(error);
    }

    void add(Smoother.Track track, Smoother.Smoothed smoothed, float[] features) {
        int factors = model.factorCount();
        for (int time = 0; time < track.states().length; time++) {
            Belief belief = smoothed.beliefs()[time];
            Sums own = sums.get(track.states()[time]).get(track.components()[time]);
            own.count++;
            kernel.addOuterProduct(error(model, track, time, belief, features), 1, own.errors);
            CommonOps_DDRM.addEquals(own.factors, CommonOps_DDRM.extract(belief.covariance(), 0, factors, 0, factors));
        }
    }

    /**
     * Returns the best unit upper triangle for some states. Each row is a regression of one feature's error on those of
     * the later features that it is linked to (Frankel and King, equation 26).
     *
     * @param undo the inverse of the transform that the frames were seen through
     * @param links the places in the matrix that may be other than zero
     */
    DMatrixRMaj transform(int[] states, DMatrixRMaj undo, BitSet links) {
        List<DMatrixRMaj> weighted =
                Stream.generate(() -> new DMatrixRMaj(size, size)).limit(size).toList();
        long frames = 0;
        for (int state : states) {
            Mixture noise = model.states().get(state).noise();
            for (int component = 0; component < noise.size(); component++) {
                DMatrixRMaj scatter = scatter(state, component);
                frames += sums.get(state).get(component).count;
                for (int row = 0; row < size; row++) {
                    CommonOps_DDRM.addEquals(weighted.get(row), 1 / noise.variance(component, row), scatter);
                }
            }
        }
        DMatrixRMaj triangle = CommonOps_DDRM.identity(size);
        for (int row = 0; row < size && frames >= LEAST_FRAMES; row++) {
            int first = row * size;
            int[] columns = IntStream.range(row + 1, size)
                    .filter(column -> links.get(first + column))
                    .toArray();
            solveRow(Matrices.carried(undo, weighted.get(row)), frames, row, columns, triangle);
        }
        return triangle;
    }

    /** Returns the model of frames that pass through one more matrix, with the variances that fit there. */
    Slds modelThrough(IntFunction<DMatrixRMaj> matrixOfState, float[] floor) {
        List<float[]> loadings = new ArrayList<>(model.loadings());
        List<SldsState> states = new ArrayList<>();
        for (SldsState state : model.states()) {
            DMatrixRMaj matrix = matrixOfState.apply(states.size());
            loadings.set(state.group(), Matrices.floats(CommonOps_DDRM.mult(matrix, loading(state), null)));
            states.add(new SldsState(
                    state.initial(),
                    state.drive(),
                    noiseThrough(states.size(), matrix, floor),
                    state.group(),
                    state.stayProbability()));
        }
        return new Slds(model.resets(), loadings, model.transitions(), states);
    }

    private Mixture noiseThrough(int state, DMatrixRMaj matrix, float[] floor) {
        Mixture moved = model.states().get(state).noise().through(matrix);
        float[] variances = moved.variances().clone();
        for (int component = 0; component < moved.size(); component++) {
            int count = sums.get(state).get(component).count;
            DMatrixRMaj scatter = Matrices.carried(matrix, scatter(state, component));
            for (int axis = 0; axis < size && count >= LEAST_FRAMES; axis++) {
                variances[component * size + axis] = (float) Math.max(floor[axis], scatter.get(axis, axis) / count);
            }
        }
        return new Mixture(moved.weights(), moved.means(), variances);
    }

    /** One frame without correlations is added, so that fewer frames than columns still have one solution. */
    private static void solveRow(DMatrixRMaj scatter, long frames, int row, int[] columns, DMatrixRMaj triangle) {
        DMatrixRMaj left = new DMatrixRMaj(columns.length, columns.length);
        DMatrixRMaj right = new DMatrixRMaj(columns.length, 1);
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                left.set(i, j, scatter.get(columns[i], columns[j]) * (i == j ? 1 + 1.0 / frames : 1));
            }
            right.set(i, -scatter.get(columns[i], row));
        }
        DMatrixRMaj solution = right.createLike();
        if (columns.length > 0 && CommonOps_DDRM.solveSPD(left, right, solution)) {
            for (int i = 0; i < columns.length; i++) {
                triangle.set(row, columns[i], solution.get(i));
            }
        }
    }

    private DMatrixRMaj scatter(int state, int component) {
        Sums own = sums.get(state).get(component);
        DMatrixRMaj scatter = Matrices.carried(loading(model.states().get(state)), own.factors);
        CommonOps_DDRM.addEquals(scatter, Matrices.of(own.errors, size, size));
        return scatter;
    }

    private DMatrixRMaj loading(SldsState state) {
        return Matrices.of(model.loadings().get(state.group()), size, model.factorCount());
    }
}
