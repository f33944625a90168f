package org.sonorant.internal.acoustic.fahmm;

import org.ejml.data.DMatrixRMaj;

/** A weighted Gaussian over the factors x, up to its power of 2π: exp(constant + x'pull - x'precision x / 2). */
public record FactorPrior(DMatrixRMaj precision, double[] pull, double constant) {
    /** Returns a mixture's component, measured from {@code origin}. */
    static FactorPrior of(Mixture mixture, int component, double[] origin) {
        DMatrixRMaj precision = new DMatrixRMaj(origin.length, origin.length);
        double[] pull = new double[origin.length];
        double constant = Math.log(mixture.weights()[component]);
        for (int factor = 0; factor < origin.length; factor++) {
            double variance = mixture.variance(component, factor);
            double mean = mixture.mean(component, factor) - origin[factor];
            precision.set(factor, factor, 1 / variance);
            pull[factor] = mean / variance;
            constant -= (Math.log(variance) + mean * pull[factor]) / 2;
        }
        return new FactorPrior(precision, pull, constant);
    }
}
