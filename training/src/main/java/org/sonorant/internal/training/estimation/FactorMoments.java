package org.sonorant.internal.training.estimation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * The expected moments of one state's hidden factors, found from its component statistics without the frames, and the
 * updates that follow from them (Rosti 2004, equations 5.13 to 5.23).
 */
final class FactorMoments {
    // Factors are scaled like the features, by the way that they are started.
    private static final double LEAST_FACTOR_VARIANCE = 1e-3;

    /** Weighted sums of the factors x and the frames o. */
    private static final class Sums {
        double count;
        final DMatrixRMaj x;
        final DMatrixRMaj o;
        final DMatrixRMaj xx;
        final DMatrixRMaj xo;
        final double[] oo;

        Sums(int factors, int dimension) {
            x = new DMatrixRMaj(factors, 1);
            o = new DMatrixRMaj(dimension, 1);
            xx = new DMatrixRMaj(factors, factors);
            xo = new DMatrixRMaj(factors, dimension);
            oo = new double[dimension];
        }

        /** Turns the second moments into ones about the means. */
        void centre() {
            CommonOps_DDRM.multAddTransB(-1 / count, x, x, xx);
            CommonOps_DDRM.multAddTransB(-1 / count, x, o, xo);
            for (int axis = 0; axis < oo.length; axis++) {
                oo[axis] -= o.get(axis) * o.get(axis) / count;
            }
        }
    }

    private final FahmmState state;
    private final int factors;
    private final int dimension;
    private final Sums[] byNoise;
    private final Sums[] byFactors;
    private final DMatrixRMaj covariance;

    FactorMoments(FahmmState state, Loading loading, ComponentStatistics statistics) {
        this.state = state;
        factors = state.factors().dimension();
        dimension = state.noise().dimension();
        covariance = new DMatrixRMaj(dimension, dimension);
        byNoise = new Sums[state.noise().size()];
        byFactors = new Sums[state.factors().size()];
        Arrays.setAll(byNoise, component -> new Sums(factors, dimension));
        Arrays.setAll(byFactors, component -> new Sums(factors, 0));
        for (int noise = 0; noise < byNoise.length; noise++) {
            DMatrixRMaj information = loading.information(state.noise(), noise);
            for (int factor = 0; factor < byFactors.length; factor++) {
                if (statistics.count(noise * byFactors.length + factor) > 0) {
                    addComponent(noise, factor, loading.matrix(), information.copy(), statistics);
                }
            }
        }
        Arrays.stream(byNoise).filter(sums -> sums.count > 0).forEach(Sums::centre);
        Arrays.stream(byFactors).filter(sums -> sums.count > 0).forEach(Sums::centre);
    }

    /**
     * Adds to the equations G c = k for one row c of the loading matrix. The moments are centred, which solves for the
     * noise means at the same time and so converges faster than the thesis's one after the other.
     */
    void addRowEquations(int axis, DMatrixRMaj left, DMatrixRMaj right) {
        for (int noise = 0; noise < byNoise.length; noise++) {
            Sums sums = byNoise[noise];
            if (sums.count >= MixtureUpdate.LEAST_COUNT) {
                double precision = 1.0 / state.noise().variance(noise, axis);
                CommonOps_DDRM.addEquals(left, precision, sums.xx);
                for (int factor = 0; factor < factors; factor++) {
                    right.data[factor] += precision * sums.xo.get(factor, axis);
                }
            }
        }
    }

    FahmmState update(Loading loading, float[] floor) {
        return state.withMixtures(updateFactors(), updateNoise(loading.matrix(), floor));
    }

    private void addComponent(
            int noise, int factor, DMatrixRMaj loading, DMatrixRMaj spread, ComponentStatistics statistics) {
        int component = noise * byFactors.length + factor;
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
        CommonOps_DDRM.multAddTransB(x, x, spread);
        CommonOps_DDRM.multAddTransB(x, o, xo);

        double count = statistics.count(component);
        for (Sums sums : new Sums[] {byNoise[noise], byFactors[factor]}) {
            sums.count += count;
            CommonOps_DDRM.addEquals(sums.x, count, x);
            CommonOps_DDRM.addEquals(sums.xx, count, spread);
        }
        CommonOps_DDRM.addEquals(byNoise[noise].o, count, o);
        CommonOps_DDRM.addEquals(byNoise[noise].xo, count, xo);
        for (int axis = 0; axis < dimension; axis++) {
            byNoise[noise].oo[axis] += count * (covariance.get(axis, axis) + o.get(axis) * o.get(axis));
        }
    }

    private Mixture updateFactors() {
        MixtureUpdate update = new MixtureUpdate(state.factors());
        for (int component = 0; component < byFactors.length; component++) {
            Sums sums = byFactors[component];
            if (update.weigh(component, sums.count)) {
                for (int axis = 0; axis < factors; axis++) {
                    double variance = Math.max(LEAST_FACTOR_VARIANCE, sums.xx.get(axis, axis) / sums.count);
                    update.set(component, axis, sums.x.get(axis) / sums.count, variance);
                }
            }
        }
        return update.result();
    }

    private Mixture updateNoise(DMatrixRMaj loading, float[] floor) {
        MixtureUpdate update = new MixtureUpdate(state.noise());
        for (int component = 0; component < byNoise.length; component++) {
            Sums sums = byNoise[component];
            if (update.weigh(component, sums.count)) {
                DMatrixRMaj explained = CommonOps_DDRM.mult(loading, sums.xx, null);
                for (int axis = 0; axis < dimension; axis++) {
                    double sum = sums.o.get(axis);
                    double square = sums.oo[axis];
                    for (int factor = 0; factor < factors; factor++) {
                        double weight = loading.get(axis, factor);
                        sum -= weight * sums.x.get(factor);
                        square += weight * (explained.get(axis, factor) - 2 * sums.xo.get(factor, axis));
                    }
                    update.set(component, axis, sum / sums.count, Math.max(floor[axis], square / sums.count));
                }
            }
        }
        return update.result();
    }
}
