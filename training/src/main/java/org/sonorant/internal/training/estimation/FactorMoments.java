package org.sonorant.internal.training.estimation;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;

/**
 * The expected moments of one state's hidden factors, found from its component statistics without the frames, and the
 * updates that follow from them (Rosti 2004, equations 5.13 to 5.23).
 */
final class FactorMoments {
    private final FahmmState state;
    private final int factors;
    private final int dimension;
    private final Regression observations;
    private final Regression hidden;
    private final DMatrixRMaj covariance;

    FactorMoments(FahmmState state, Loading loading, ComponentStatistics statistics) {
        this.state = state;
        factors = state.factors().dimension();
        dimension = state.noise().dimension();
        covariance = new DMatrixRMaj(dimension, dimension);
        observations = new Regression(factors, state.noise());
        hidden = new Regression(0, state.factors());
        for (int noise = 0; noise < state.noise().size(); noise++) {
            DMatrixRMaj information = loading.information(state.noise(), noise);
            for (int factor = 0; factor < state.factors().size(); factor++) {
                if (statistics.count(noise * state.factors().size() + factor) > 0) {
                    addComponent(noise, factor, loading.matrix(), information.copy(), statistics);
                }
            }
        }
        observations.finish();
        hidden.finish();
    }

    /** Returns the state's evidence for its loading matrix. */
    Regression observations() {
        return observations;
    }

    FahmmState update(float[] loading, float[] floor) {
        return state.withMixtures(hidden.factorResiduals(new float[0]), observations.residuals(loading, floor));
    }

    private void addComponent(
            int noise, int factor, DMatrixRMaj loading, DMatrixRMaj spread, ComponentStatistics statistics) {
        int component = noise * state.factors().size() + factor;
        DMatrixRMaj x = new DMatrixRMaj(factors, 1);
        for (int axis = 0; axis < factors; axis++) {
            x.set(axis, state.factors().mean(factor, axis));
            spread.add(axis, axis, 1.0 / state.factors().variance(factor, axis));
        }
        CommonOps_DDRM.invertSPD(spread, spread);
        DMatrixRMaj gain = CommonOps_DDRM.multTransB(spread, loading, null);
        DMatrixRMaj o = new DMatrixRMaj(dimension, 1);
        DMatrixRMaj residual = new DMatrixRMaj(dimension, 1);
        double[] variances = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            o.set(axis, statistics.mean(component, axis));
            residual.set(axis, o.get(axis) - state.noise().mean(noise, axis));
            variances[axis] = state.noise().variance(noise, axis);
        }
        CommonOps_DDRM.divideCols(gain, variances);
        CommonOps_DDRM.multAdd(-1, loading, x, residual);
        CommonOps_DDRM.multAdd(gain, residual, x);

        statistics.covariance(component, covariance);
        DMatrixRMaj xo = CommonOps_DDRM.mult(gain, covariance, null);
        CommonOps_DDRM.multAddTransB(xo, gain, spread);

        double count = statistics.count(component);
        RegressionSums sums = observations.of(noise);
        sums.addMeans(count, x.data, o.data);
        sums.addInputSpread(count, spread);
        sums.addOutputSpread(count, covariance);
        CommonOps_DDRM.addEquals(sums.xy, count, xo);
        hidden.of(factor).addMeans(count, new double[0], x.data);
        hidden.of(factor).addOutputSpread(count, spread);
    }
}
