package org.sonorant.internal.acoustic.slds;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.acoustic.fahmm.FactorPrior;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.PackedState;
import org.sonorant.internal.kernel.Kernel;

/**
 * A state with the covariance that its predictions settle at, in floats for the kernels. The filtered mean matters and
 * its covariance hardly does (Ma 2000, section 5.3), so a path needs only the mean.
 */
final class SteadyState {
    static final int SETTLED = 0;
    static final int FRESH = 1;

    private static final int MOST_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-4;

    final PackedState packed;
    final float[] initialMean;

    private final int factors;
    private final int modeSize;
    // For each mode, column after column: the precision of the predicted newest factors, their posterior covariance
    // under each noise component, and how the whole hidden state follows them. One array costs the fewest cache misses.
    private final float[] matrices;

    SteadyState(StateSystem system) {
        Mixture noise = system.state().noise();
        factors = system.state().drive().dimension();
        modeSize = factors * (factors * (1 + noise.size()) + system.transition().numRows);
        matrices = new float[2 * modeSize];
        List<DMatrixRMaj> informations =
                IntStream.range(0, noise.size()).mapToObj(system::information).toList();
        List<FactorPrior> priors = List.of(
                addMode(SETTLED, settle(system, informations), informations),
                addMode(FRESH, system.initial().covariance(), informations));
        packed = new PackedState(noise, system.loading(), new double[factors], priors);
        initialMean = byColumns(system.initial().mean());
    }

    /** Writes the precision of a prediction times its newest factors. */
    void pull(int mode, float[] hidden, int at, Kernel kernel, float[] pull) {
        kernel.multiply(matrices, mode * modeSize, hidden, at, factors, pull);
    }

    /** Writes the newest factors' posterior mean, from what {@link PackedState#likeliestComponent} gave. */
    void posteriorMean(int mode, int component, float[] pulled, Kernel kernel, float[] mean) {
        kernel.multiply(matrices, mode * modeSize + (1 + component) * factors * factors, pulled, 0, factors, mean);
    }

    /** Writes how far the whole hidden state moves when its newest factors are corrected. */
    void follow(int mode, float[] correction, Kernel kernel, float[] move) {
        kernel.multiply(matrices, (mode + 1) * modeSize - factors * move.length, correction, 0, factors, move);
    }

    private FactorPrior addMode(int mode, DMatrixRMaj covariance, List<DMatrixRMaj> informations) {
        Cholesky newest = new Cholesky(newest(covariance));
        DMatrixRMaj precision = newest.inverse();
        FloatBuffer out = FloatBuffer.wrap(matrices, mode * modeSize, modeSize).put(byColumns(precision));
        for (DMatrixRMaj information : informations) {
            out.put(byColumns(new Cholesky(CommonOps_DDRM.add(newest(information), precision, null)).inverse()));
        }
        DMatrixRMaj withNewest = CommonOps_DDRM.extract(covariance, 0, covariance.numRows, 0, factors);
        out.put(byColumns(CommonOps_DDRM.mult(withNewest, precision, null)));
        return new FactorPrior(precision, new double[factors], -newest.logDeterminant() / 2);
    }

    private DMatrixRMaj newest(DMatrixRMaj stacked) {
        return stacked.numRows == factors ? stacked : CommonOps_DDRM.extract(stacked, 0, factors, 0, factors);
    }

    /** Iterates the Riccati equation, with what a frame tells on average over the noise components. */
    private static DMatrixRMaj settle(StateSystem system, List<DMatrixRMaj> informations) {
        Mixture noise = system.state().noise();
        Belief predicted = system.initial();
        Evidence frame = Evidence.none(predicted.mean().numRows);
        for (int component = 0; component < noise.size(); component++) {
            CommonOps_DDRM.addEquals(frame.information(), noise.weights()[component], informations.get(component));
        }
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            DMatrixRMaj before = predicted.covariance();
            predicted =
                    system.predict(Evidence.of(predicted).times(frame).resolve().belief());
            double tolerance = TOLERANCE * CommonOps_DDRM.elementMaxAbs(before);
            if (MatrixFeatures_DDRM.isIdentical(before, predicted.covariance(), tolerance)) {
                break;
            }
        }
        return predicted.covariance();
    }

    static float[] byColumns(DMatrixRMaj matrix) {
        float[] values = new float[matrix.getNumElements()];
        for (int column = 0, i = 0; column < matrix.numCols; column++) {
            for (int row = 0; row < matrix.numRows; row++) {
                values[i++] = (float) matrix.unsafe_get(row, column);
            }
        }
        return values;
    }
}
