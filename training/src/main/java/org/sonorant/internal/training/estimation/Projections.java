package org.sonorant.internal.training.estimation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.sonorant.internal.acoustic.Matrices;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.frontend.Projection;
import org.sonorant.internal.training.corpus.Batches;
import org.sonorant.internal.training.corpus.ClipFeatures;
import org.sonorant.internal.training.estimation.ComponentStatistics.Squares;

/** Projections of spliced cepstra: fixed differences to start with, then one that is learned. */
public final class Projections {
    private static final double[][] DIFFERENCES = {
        {1}, {-0.2, -0.1, 0, 0.1, 0.2}, {0.04, 0.04, 0.01, -0.04, -0.1, -0.04, 0.01, 0.04, 0.04}
    };
    private static final int ROTATION_ROUNDS = 4;
    private static final int ROTATION_COMPONENTS = 4;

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
     * Finds the directions that tell the states apart best (linear discriminant analysis, LDA), and turns them so that
     * diagonal Gaussians fit best (a global semi-tied transform, or MLLT).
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
        List<Integer> states = frames.seenStates();
        double total = states.stream().mapToDouble(frames::count).sum();
        Batches.mapInOrder(
                states,
                state -> ComponentStatistics.of(single.states().get(state).noise(), frames.of(state), Squares.FULL),
                (state, statistics) -> {
                    double share = frames.count(state) / total;
                    DMatrixRMaj mean =
                            new DMatrixRMaj(single.states().get(state).noise().centre());
                    statistics.covariance(0, covariance);
                    CommonOps_DDRM.addEquals(within, share, covariance);
                    CommonOps_DDRM.multAddTransB(share, mean, mean, between);
                    CommonOps_DDRM.addEquals(centre, share, mean);
                });
        CommonOps_DDRM.multAddTransB(-1, centre, centre, between);
        Rotations.addRidge(within);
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
        DiagonalEm em = new DiagonalEm(frames);
        int[] sizes = MixtureGrowth.sizes(frames, ROTATION_COMPONENTS * frames.stateCount());
        Fahmm model = em.grow(em.singleGaussians(), sizes, 3);
        return Rotations.of(model, frames, frames.seenStates());
    }

    private static StateFrames project(StateFrames frames, Projection projection) {
        return frames.mapped(projection.outputs(), state -> ClipFeatures.project(frames.of(state), projection));
    }

    private static Projection projection(DMatrixRMaj matrix) {
        return new Projection(matrix.numRows, matrix.numCols, Matrices.floats(matrix));
    }
}
