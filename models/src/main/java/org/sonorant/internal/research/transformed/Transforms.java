package org.sonorant.internal.research.transformed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.acoustic.Matrices;

/**
 * Square matrices, stored by rows, and which of them each tied state has. Each keeps volumes, so densities of transformed
 * frames are densities of the frames themselves.
 */
public record Transforms(List<float[]> matrices, int[] matrixOfState) {
    private static final double VOLUME_TOLERANCE = 0.01;

    public Transforms {
        matrices = List.copyOf(matrices);
        int count = matrices.size();
        if (IntStream.of(matrixOfState).anyMatch(index -> index < 0 || index >= count)) {
            throw new IllegalArgumentException("a state lacks its transform");
        }
    }

    public static Transforms identities(int dimension, int[] matrixOfState) {
        int count = IntStream.of(matrixOfState).max().orElse(0) + 1;
        return new Transforms(
                Collections.nCopies(count, Matrices.floats(CommonOps_DDRM.identity(dimension))), matrixOfState);
    }

    public int[] statesOf(int matrix) {
        return IntStream.range(0, matrixOfState.length)
                .filter(state -> matrixOfState[state] == matrix)
                .toArray();
    }

    /** Returns each transform with another matrix after it. */
    public Transforms followedBy(List<DMatrixRMaj> others) {
        int size = others.get(0).numRows;
        return new Transforms(
                IntStream.range(0, matrices.size())
                        .mapToObj(index -> Matrices.floats(CommonOps_DDRM.mult(
                                others.get(index), Matrices.of(matrices.get(index), size, size), null)))
                        .toList(),
                matrixOfState);
    }

    /** Returns frames, end to end, as the state of each sees it. */
    public float[] apply(float[] features, int dimension, IntUnaryOperator stateOfFrame) {
        float[] seen = new float[features.length];
        for (int at = 0; at < features.length; at += dimension) {
            multiply(matrixOfState[stateOfFrame.applyAsInt(at / dimension)], dimension, features, at, seen, at);
        }
        return seen;
    }

    /** Counts what lies off the diagonals. The variances make up for the scale of a row. */
    long freeParameters(int dimension) {
        return matrices.stream()
                .mapToLong(matrix -> IntStream.range(0, matrix.length)
                        .filter(at -> at % (dimension + 1) != 0 && matrix[at] != 0)
                        .count())
                .sum();
    }

    public List<DMatrixRMaj> inverses(int dimension) {
        List<DMatrixRMaj> inverses = new ArrayList<>();
        for (float[] values : matrices) {
            DMatrixRMaj matrix = Matrices.of(values, dimension, dimension);
            if (!(Math.abs(Math.abs(CommonOps_DDRM.det(matrix)) - 1) < VOLUME_TOLERANCE)
                    || !CommonOps_DDRM.invert(matrix)) {
                throw new IllegalArgumentException("a transform does not keep volumes");
            }
            inverses.add(matrix);
        }
        return inverses;
    }

    /** Transforms a frame by each matrix at most once, and only when a state asks. */
    FrameViews newViews(int dimension) {
        float[] frame = new float[dimension];
        float[][] views = new float[matrices.size()][dimension];
        boolean[] known = new boolean[views.length];
        return new FrameViews() {
            @Override
            public void begin(float[] features, int offset) {
                System.arraycopy(features, offset, frame, 0, dimension);
                Arrays.fill(known, false);
            }

            @Override
            public float[] of(int state) {
                int matrix = matrixOfState[state];
                if (!known[matrix]) {
                    multiply(matrix, dimension, frame, 0, views[matrix], 0);
                    known[matrix] = true;
                }
                return views[matrix];
            }
        };
    }

    private void multiply(int matrix, int dimension, float[] from, int fromAt, float[] to, int toAt) {
        float[] weights = matrices.get(matrix);
        for (int row = 0; row < dimension; row++) {
            float sum = 0;
            for (int column = 0; column < dimension; column++) {
                sum += weights[row * dimension + column] * from[fromAt + column];
            }
            to[toAt + row] = sum;
        }
    }
}
