package org.sonorant.internal.acoustic.fahmm;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.Cholesky;
import org.sonorant.internal.kernel.Kernel;

/**
 * Scores a frame under a tied state that has one Gaussian of the factors and one of the noise. The arithmetic is that of
 * a {@link PackedState}, whose lanes for further components would stay empty. Here the lanes take features and factors.
 *
 * @param whitener L⁻¹, column after column
 */
record GaussianState(float[] means, float[] precisions, float[] loading, float[] whitener, float constant) {
    /** A scorer's buffers. */
    record Scratch(float[] scaled, float[] lanes, float[] projections, float[] whitened) {
        Scratch(int dimension, int factors) {
            this(new float[dimension], new float[Kernel.BLOCK], new float[factors], new float[factors]);
        }
    }

    static boolean suits(FahmmState state) {
        return state.noise().size() == 1
                && state.factors().size() == 1
                && state.factors().dimension() > 0;
    }

    /** @throws ArithmeticException if a covariance is singular */
    static GaussianState of(FahmmState state, Loading loading) {
        Mixture noise = state.noise();
        double[] centre = state.factors().centre();
        double[] shift = loading.times(centre);
        float[] means = new float[noise.dimension()];
        float[] precisions = new float[means.length];
        for (int axis = 0; axis < means.length; axis++) {
            means[axis] = (float) (noise.mean(0, axis) + shift[axis]);
            precisions[axis] = 1 / noise.variance(0, axis);
        }
        FactorPrior prior = FactorPrior.of(state.factors(), 0, centre);
        Cholesky precision = new Cholesky(CommonOps_DDRM.add(loading.information(noise, 0), prior.precision(), null));
        DMatrixRMaj triangle = precision.whitener();
        float[] whitener = new float[centre.length * centre.length];
        for (int at = 0; at < whitener.length; at++) {
            whitener[at] = (float) triangle.get(at % centre.length, at / centre.length);
        }
        return new GaussianState(
                StatePacker.requireFinite(means),
                StatePacker.requireFinite(precisions),
                loading.weights(),
                StatePacker.requireFinite(whitener),
                (float) (noise.logPeak(0) + prior.constant() - precision.logDeterminant() / 2));
    }

    float score(float[] frame, Kernel kernel, Scratch scratch) {
        kernel.scaleResiduals(frame, means, precisions, scratch.scaled, scratch.lanes);
        kernel.multiply(loading, scratch.scaled, 0, means.length, scratch.projections);
        kernel.multiply(whitener, scratch.projections, 0, scratch.projections.length, scratch.whitened);
        float distance = 0;
        for (float lane : scratch.lanes) {
            distance += lane;
        }
        for (float value : scratch.whitened) {
            distance -= value * value;
        }
        return constant - distance / 2;
    }
}
