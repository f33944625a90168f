package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;

/** Checks one step against Ma's equations, written with the textbook Kalman gain. */
class MergingPolicyTest {
    private static final float[] A = {0.8f, 0.2f, -0.3f, 0.6f};
    private static final float[] C = {1, 0.5f, -0.4f, 0.9f, 0.3f, -0.7f};
    private static final float[] FRAME = {0.7f, -0.2f, 1.1f};
    private static final Mixture DRIVE =
            new Mixture(new float[] {1}, new float[] {0.1f, -0.2f}, new float[] {0.3f, 0.5f});
    private static final Mixture NOISE =
            new Mixture(new float[] {1}, new float[] {0.2f, 0, -0.1f}, new float[] {0.4f, 0.6f, 0.9f});
    private static final Slds MODEL =
            new Slds(false, List.of(C), List.of(A), List.of(new SldsState(DRIVE, DRIVE, NOISE, 0, 0.5f)));
    // Each path's mean, then its covariance.
    private static final float[][] HIDDEN = {
        {1, -1, 0.5f, 0.1f, 0.1f, 0.3f}, {-0.5f, 0.4f, 0.2f, 0, 0, 0.8f}, {0.3f, 1.5f, 1, -0.3f, -0.3f, 0.4f}
    };
    private static final float[] SCORES = {-1, -0.2f, -0.9f};

    private record Path(DMatrixRMaj mean, DMatrixRMaj covariance, double score) {}

    @Test
    void gpb2FiltersEachPathAndThenMerges() {
        check(
                new Gpb2Policy(MODEL.newFilter(true), 1),
                merged(paths().stream().map(this::filtered).toList()));
    }

    @Test
    void immMergesAndThenFiltersOnce() {
        check(new ImmPolicy(MODEL.newFilter(true), 1, 1), filtered(merged(paths())));
    }

    private static void check(PathPolicy policy, Path expected) {
        var from = new Paths(6);
        var into = new Paths(6);
        for (int path = 0; path < HIDDEN.length; path++) {
            System.arraycopy(HIDDEN[path], 0, from.hidden(), from.hiddenAt(from.at(path, 0)), 6);
        }
        policy.begin(FRAME, from, into, 100);
        for (int path = 0; path < HIDDEN.length; path++) {
            policy.depart(path, true);
            policy.arrive(7, 0, 0, SCORES[path], 0, path, Paths.NONE);
        }
        policy.end();
        assertThat(into.size()).isOne();
        assertThat((double) into.score(0)).isCloseTo(expected.score(), within(1e-5));
        assertThat(matrix(2, into.hidden(), 0, 2).data).containsExactly(expected.mean().data, within(1e-5));
        assertThat(matrix(2, into.hidden(), 2, 6).data).containsExactly(expected.covariance().data, within(1e-5));
    }

    private static List<Path> paths() {
        return IntStream.range(0, HIDDEN.length)
                .mapToObj(i -> new Path(matrix(2, HIDDEN[i], 0, 2), matrix(2, HIDDEN[i], 2, 6), SCORES[i]))
                .toList();
    }

    private static Path merged(List<Path> paths) {
        double total =
                paths.stream().mapToDouble(path -> Math.exp(path.score())).sum();
        var mean = new DMatrixRMaj(2, 1);
        var covariance = new DMatrixRMaj(2, 2);
        paths.forEach(path -> CommonOps_DDRM.addEquals(mean, Math.exp(path.score()) / total, path.mean()));
        for (Path path : paths) {
            var gap = CommonOps_DDRM.subtract(path.mean(), mean, null);
            var spread = CommonOps_DDRM.add(path.covariance(), CommonOps_DDRM.multTransB(gap, gap, null), null);
            CommonOps_DDRM.addEquals(covariance, Math.exp(path.score()) / total, spread);
        }
        return new Path(
                mean, covariance, paths.stream().mapToDouble(Path::score).max().orElseThrow());
    }

    private Path filtered(Path path) {
        var a = matrix(2, A, 0, 4);
        var c = matrix(3, C, 0, 6);
        var mean = matrix(2, DRIVE.means(), 0, 2);
        CommonOps_DDRM.multAdd(a, path.mean(), mean);
        var covariance = CommonOps_DDRM.diag(matrix(2, DRIVE.variances(), 0, 2).data);
        CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(a, path.covariance(), null), a, covariance);
        var residual = CommonOps_DDRM.subtract(matrix(3, FRAME, 0, 3), matrix(3, NOISE.means(), 0, 3), null);
        CommonOps_DDRM.multAdd(-1, c, mean, residual);
        var cross = CommonOps_DDRM.multTransB(covariance, c, null);
        var innovation = CommonOps_DDRM.diag(matrix(3, NOISE.variances(), 0, 3).data);
        CommonOps_DDRM.multAdd(c, cross, innovation);
        double cost = 3 * Math.log(2 * Math.PI) + Math.log(CommonOps_DDRM.det(innovation));
        CommonOps_DDRM.invert(innovation);
        cost += CommonOps_DDRM.dot(residual, CommonOps_DDRM.mult(innovation, residual, null));
        var gain = CommonOps_DDRM.mult(cross, innovation, null);
        CommonOps_DDRM.multAdd(gain, residual, mean);
        CommonOps_DDRM.multAddTransB(-1, gain, cross, covariance);
        return new Path(mean, covariance, path.score() - cost / 2);
    }

    private static DMatrixRMaj matrix(int rows, float[] values, int from, int to) {
        var matrix = new DMatrixRMaj(rows, (to - from) / rows);
        Arrays.setAll(matrix.data, i -> values[from + i]);
        return matrix;
    }
}
