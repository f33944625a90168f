package org.sonorant.internal.training.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.ComponentStatistics.Squares;

/** Projections of spliced cepstra: fixed differences to start with, then one that is learned. */
public final class Projections {
    private static final double[][] DIFFERENCES = {
        {1}, {-0.2, -0.1, 0, 0.1, 0.2}, {0.04, 0.04, 0.01, -0.04, -0.1, -0.04, 0.01, 0.04, 0.04}
    };
    private static final double RIDGE = 1e-4;
    private static final int ROTATION_ROUNDS = 4;
    private static final int ROTATION_COMPONENTS = 4;
    private static final int ROW_SWEEPS = 30;

    private Projections() {}

    /** Returns the first {@code kept} cepstra with their slopes and curvatures. It needs four frames each side. */
    public static Projection differences(int cepstra, int contextFrames, int kept) {
        DMatrixRMaj matrix = new DMatrixRMaj(DIFFERENCES.length * kept, cepstra * (2 * contextFrames + 1));
        for (int row = 0; row < matrix.numRows; row++) {
            double[] taps = DIFFERENCES[row / kept];
            for (int tap = 0; tap < taps.length; tap++) {
                matrix.set(row, (contextFrames - taps.length / 2 + tap) * cepstra + row % kept, taps[tap]);
            }
        }
        return projection(matrix);
    }

    /**
     * Finds the directions that tell the states apart best (linear discriminant analysis), and turns them so that
     * diagonal Gaussians fit best (a global semi-tied transform).
     */
    public static Projection learn(StateFrames spliced, int dimension) {
        DMatrixRMaj matrix = discriminants(spliced, dimension);
        for (int round = 0; round < ROTATION_ROUNDS; round++) {
            matrix = CommonOps_DDRM.mult(rotation(project(spliced, projection(matrix))), matrix, null);
        }
        return projection(matrix);
    }

    private static DMatrixRMaj discriminants(StateFrames frames, int dimension) {
        int size = frames.dimension();
        Fahmm single = new DiagonalEm(frames).singleGaussians();
        DMatrixRMaj within = new DMatrixRMaj(size, size);
        DMatrixRMaj between = new DMatrixRMaj(size, size);
        DMatrixRMaj centre = new DMatrixRMaj(size, 1);
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        List<Integer> states = seenStates(frames);
        double total = states.stream().mapToDouble(frames::count).sum();
        Batches.mapInOrder(states, state -> fullStatistics(single, frames, state), (state, statistics) -> {
            double share = frames.count(state) / total;
            DMatrixRMaj mean =
                    new DMatrixRMaj(single.states().get(state).noise().centre());
            statistics.covariance(0, covariance);
            CommonOps_DDRM.addEquals(within, share, covariance);
            CommonOps_DDRM.multAddTransB(share, mean, mean, between);
            CommonOps_DDRM.addEquals(centre, share, mean);
        });
        CommonOps_DDRM.multAddTransB(-1, centre, centre, between);
        addRidge(within);
        DMatrixRMaj whitener = leadingEigenvectors(within, size, -0.5);
        DMatrixRMaj whitened = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(whitener, between, null), whitener, null);
        return CommonOps_DDRM.mult(leadingEigenvectors(whitened, dimension, 0), whitener, null);
    }

    /** Returns eigenvectors as rows, each scaled by a power of its eigenvalue. */
    private static DMatrixRMaj leadingEigenvectors(DMatrixRMaj symmetric, int count, double power) {
        int size = symmetric.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(symmetric.copy())) {
            throw new IllegalStateException("the features' covariance has no eigenvectors");
        }
        List<Integer> order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -eigen.getEigenvalue(index).real))
                .toList();
        DMatrixRMaj rows = new DMatrixRMaj(count, size);
        for (int row = 0; row < count; row++) {
            double scale = Math.pow(eigen.getEigenvalue(order.get(row)).real, power);
            DMatrixRMaj vector = eigen.getEigenVector(order.get(row));
            for (int column = 0; column < size; column++) {
                rows.set(row, column, scale * vector.get(column));
            }
        }
        return rows;
    }

    private static DMatrixRMaj rotation(StateFrames frames) {
        int size = frames.dimension();
        DiagonalEm em = new DiagonalEm(frames);
        int[] sizes = MixtureGrowth.sizes(frames, ROTATION_COMPONENTS * frames.stateCount());
        Fahmm model = em.grow(em.singleGaussians(), sizes, 3);
        List<DMatrixRMaj> scatters = IntStream.range(0, size)
                .mapToObj(axis -> new DMatrixRMaj(size, size))
                .toList();
        DMatrixRMaj covariance = new DMatrixRMaj(size, size);
        List<Integer> states = seenStates(frames);
        double total = states.stream().mapToDouble(frames::count).sum();
        Batches.mapInOrder(states, state -> fullStatistics(model, frames, state), (state, statistics) -> {
            FahmmState fitted = model.states().get(state);
            for (int component = 0; component < fitted.noise().size(); component++) {
                if (statistics.count(component) > 0) {
                    statistics.covariance(component, covariance);
                    for (int axis = 0; axis < size; axis++) {
                        double weight =
                                statistics.count(component) / fitted.noise().variance(component, axis);
                        CommonOps_DDRM.addEquals(scatters.get(axis), weight / total, covariance);
                    }
                }
            }
        });
        return solveRows(scatters);
    }

    /** Each row is its cofactors times the inverse of its scatter, scaled to unit variance. */
    private static DMatrixRMaj solveRows(List<DMatrixRMaj> scatters) {
        int size = scatters.size();
        scatters.forEach(Projections::addRidge);
        scatters.forEach(CommonOps_DDRM::invert);
        DMatrixRMaj rotation = CommonOps_DDRM.identity(size);
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        for (int step = 0; step < ROW_SWEEPS * size; step++) {
            int row = step % size;
            CommonOps_DDRM.invert(rotation, inverse);
            DMatrixRMaj cofactors = CommonOps_DDRM.extractColumn(inverse, row, null);
            DMatrixRMaj direction = CommonOps_DDRM.mult(scatters.get(row), cofactors, null);
            double scale = 1 / Math.sqrt(CommonOps_DDRM.dot(direction, cofactors));
            for (int column = 0; column < size; column++) {
                rotation.set(row, column, scale * direction.get(column));
            }
        }
        return rotation;
    }

    private static void addRidge(DMatrixRMaj matrix) {
        for (int axis = 0; axis < matrix.numRows; axis++) {
            matrix.add(axis, axis, RIDGE);
        }
    }

    private static List<Integer> seenStates(StateFrames frames) {
        return IntStream.range(0, frames.stateCount())
                .filter(state -> frames.count(state) >= MixtureUpdate.LEAST_COUNT)
                .boxed()
                .toList();
    }

    private static ComponentStatistics fullStatistics(Fahmm model, StateFrames frames, int state) {
        Loading none = new Loading(new float[0], frames.dimension());
        return new ComponentStatistics(model.states().get(state), none, frames.of(state), Squares.FULL);
    }

    private static StateFrames project(StateFrames frames, Projection projection) {
        float[][] projected = IntStream.range(0, frames.stateCount())
                .parallel()
                .mapToObj(state -> ClipFeatures.project(frames.of(state), projection))
                .toArray(float[][]::new);
        return new StateFrames(projection.outputs(), projected);
    }

    private static Projection projection(DMatrixRMaj matrix) {
        float[] weights = new float[matrix.getNumElements()];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = (float) matrix.get(i);
        }
        return new Projection(matrix.numRows, matrix.numCols, weights);
    }
}
