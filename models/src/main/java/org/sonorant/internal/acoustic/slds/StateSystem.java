package org.sonorant.internal.acoustic.slds;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * One tied state as a first-order linear system. Higher orders stack the earlier factors under the newest, where the
 * transition only shifts them down (Rosti 2004, section 3.5.5).
 */
public final class StateSystem {
    private final SldsState state;
    private final Loading loading;
    private final int factors;
    private final int size;
    private final DMatrixRMaj transition;
    private final Belief drive;
    private final Belief initial;
    private final double[] noiseConstants;
    // Only exact inference asks for these. Threads that race compute the same.
    private volatile @Nullable List<DMatrixRMaj> informations;

    StateSystem(SldsState state, Loading loading, float[] transitionRows) {
        this.state = state;
        this.loading = loading;
        factors = state.drive().dimension();
        size = transitionRows.length / factors;
        transition = companion(transitionRows, factors);
        drive = stacked(state.drive(), factors);
        initial = stacked(state.initial(), size);
        noiseConstants = new double[state.noise().size()];
        for (int component = 0; component < noiseConstants.length; component++) {
            noiseConstants[component] = state.noise().logPeak(component);
        }
    }

    /** Returns the largest size of an eigenvalue of some dynamics: below 1 they die out. */
    public static double spectralRadius(float[] transitionRows, int factors) {
        DMatrixRMaj matrix = companion(transitionRows, factors);
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(matrix.numRows, false, false);
        if (!eigen.decompose(matrix)) {
            return Double.POSITIVE_INFINITY;
        }
        return IntStream.range(0, eigen.getNumberOfEigenvalues())
                .mapToDouble(index -> eigen.getEigenvalue(index).getMagnitude())
                .max()
                .orElseThrow();
    }

    /** Returns the square transition of the stacked state. */
    private static DMatrixRMaj companion(float[] transitionRows, int factors) {
        int size = transitionRows.length / factors;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < transitionRows.length; i++) {
            matrix.set(i, transitionRows[i]);
        }
        for (int row = factors; row < size; row++) {
            matrix.set(row, row - factors, 1);
        }
        return matrix;
    }

    public SldsState state() {
        return state;
    }

    public DMatrixRMaj transition() {
        return transition;
    }

    /** Returns the prediction where there is no past. */
    public Belief initial() {
        return initial;
    }

    public Belief predict(Belief past) {
        DMatrixRMaj mean = drive.mean().copy();
        CommonOps_DDRM.multAdd(transition, past.mean(), mean);
        DMatrixRMaj covariance = drive.covariance().copy();
        CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(transition, past.covariance(), null), transition, covariance);
        return new Belief(mean, covariance);
    }

    /** Returns what a frame says about the hidden state if it came from a noise component, whose weight is included. */
    public Evidence evidence(int component, float[] features, int offset) {
        Mixture noise = state.noise();
        DMatrixRMaj matrix = loading.matrix();
        DMatrixRMaj pull = new DMatrixRMaj(size, 1);
        double distance = 0;
        for (int axis = 0; axis < matrix.numRows; axis++) {
            int at = component * matrix.numRows + axis;
            double residual = (double) features[offset + axis] - noise.means()[at];
            double scaled = residual / noise.variances()[at];
            distance += residual * scaled;
            for (int factor = 0; factor < factors; factor++) {
                pull.data[factor] += scaled * matrix.data[axis * factors + factor];
            }
        }
        return new Evidence(informations().get(component), pull, noiseConstants[component] - distance / 2);
    }

    /**
     * Carries evidence about this frame's hidden state back to the one before (the backward
     * information filter; Rosti 2004, equations 6.12 and 6.14).
     */
    public Evidence retrodict(Evidence later) {
        DMatrixRMaj widening = CommonOps_DDRM.identity(size);
        CommonOps_DDRM.multAdd(later.information(), drive.covariance(), widening);
        double logDeterminant = Math.log(CommonOps_DDRM.det(widening));
        if (!Double.isFinite(logDeterminant) || !CommonOps_DDRM.invert(widening)) {
            throw new ArithmeticException("what later frames tell is singular");
        }
        DMatrixRMaj information = CommonOps_DDRM.mult(widening, later.information(), null);
        DMatrixRMaj pull = CommonOps_DDRM.mult(widening, later.pull(), null);
        double spread = CommonOps_DDRM.dot(later.pull(), CommonOps_DDRM.mult(drive.covariance(), pull, null));
        DMatrixRMaj driven = CommonOps_DDRM.mult(information, drive.mean(), null);
        double atDrive = CommonOps_DDRM.dot(drive.mean(), pull) - CommonOps_DDRM.dot(drive.mean(), driven) / 2;
        return new Evidence(
                CommonOps_DDRM.multTransA(transition, CommonOps_DDRM.mult(information, transition, null), null),
                CommonOps_DDRM.multTransA(transition, CommonOps_DDRM.subtract(pull, driven, null), null),
                later.constant() + atDrive + (spread - logDeterminant) / 2);
    }

    Loading loading() {
        return loading;
    }

    DMatrixRMaj information(int component) {
        DMatrixRMaj information = loading.information(state.noise(), component);
        if (size == factors) {
            return information;
        }
        DMatrixRMaj padded = new DMatrixRMaj(size, size);
        CommonOps_DDRM.insert(information, padded, 0, 0);
        return padded;
    }

    private List<DMatrixRMaj> informations() {
        List<DMatrixRMaj> known = informations;
        if (known == null) {
            known = IntStream.range(0, noiseConstants.length)
                    .mapToObj(this::information)
                    .toList();
            informations = known;
        }
        return known;
    }

    /** Repeats a Gaussian over the first {@code length} axes of the stacked state, and leaves the rest zero. */
    private Belief stacked(Mixture gaussian, int length) {
        Belief belief = new Belief(new DMatrixRMaj(size, 1), new DMatrixRMaj(size, size));
        for (int axis = 0; axis < length; axis++) {
            belief.mean().set(axis, gaussian.mean(0, axis % factors));
            belief.covariance().set(axis, axis, gaussian.variance(0, axis % factors));
        }
        return belief;
    }
}
