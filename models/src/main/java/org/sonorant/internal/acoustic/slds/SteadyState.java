package org.sonorant.internal.acoustic.slds;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.sonorant.internal.acoustic.fahmm.FactorPrior;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.fahmm.PackedState;

/**
 * A state with the covariance that its predictions settle at, in floats for the kernels. The filtered mean matters and
 * its covariance hardly does (Ma 2000, section 5.3), so a path needs only the mean.
 *
 * <p>Fields that are indexed by {@link #SETTLED} and {@link #FRESH} hold matrices column after column.
 */
final class SteadyState {
    static final int SETTLED = 0;
    static final int FRESH = 1;

    private static final int MOST_ITERATIONS = 200;
    private static final double TOLERANCE = 1e-4;

    final PackedState packed;
    final float[] initialMean;
    /** The precision of the predicted newest factors. */
    final float[][] precisions = new float[2][];
    /** How the whole hidden state follows a correction of the newest factors. */
    final float[][] followers = new float[2][];

    SteadyState(StateSystem system) {
        int factors = system.state().drive().dimension();
        DMatrixRMaj[] covariances = {settle(system), system.initial().covariance()};
        FactorPrior[] priors = new FactorPrior[covariances.length];
        for (int mode = 0; mode < priors.length; mode++) {
            DMatrixRMaj covariance = covariances[mode];
            Inverse precision = Inverse.of(CommonOps_DDRM.extract(covariance, 0, factors, 0, factors));
            priors[mode] = new FactorPrior(precision.matrix(), new double[factors], -precision.logDeterminant() / 2);
            precisions[mode] = byColumns(precision.matrix());
            DMatrixRMaj withNewest = CommonOps_DDRM.extract(covariance, 0, covariance.numRows, 0, factors);
            followers[mode] = byColumns(CommonOps_DDRM.mult(withNewest, precision.matrix(), null));
        }
        packed = new PackedState(system.state().noise(), system.loading(), new double[factors], List.of(priors));
        initialMean = byColumns(system.initial().mean());
    }

    /** Iterates the Riccati equation, with what a frame tells on average over the noise components. */
    private static DMatrixRMaj settle(StateSystem system) {
        Mixture noise = system.state().noise();
        Belief predicted = system.initial();
        Evidence frame = Evidence.none(predicted.mean().numRows);
        for (int component = 0; component < noise.size(); component++) {
            CommonOps_DDRM.addEquals(frame.information(), noise.weights()[component], system.information(component));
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
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) matrix.get(i % matrix.numRows, i / matrix.numRows);
        }
        return values;
    }
}
