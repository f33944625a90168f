package org.sonorant.internal.research.chains;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.sonorant.internal.acoustic.LogDomain;

/** The forward-backward algorithm, for states whose transitions are given as functions. */
final class ForwardBackward {
    private ForwardBackward() {}

    /** Returns each frame's probabilities given the evidence up to it. */
    static Chain.Posterior filter(double[] initial, UnaryOperator<double[]> onwards, double[][] evidence) {
        double[][] filtered = new double[evidence.length][];
        double logLikelihood = 0;
        for (int time = 0; time < filtered.length; time++) {
            filtered[time] = time == 0 ? initial.clone() : onwards.apply(filtered[time - 1]);
            logLikelihood += weigh(filtered[time], evidence[time]);
        }
        return new Chain.Posterior(filtered, logLikelihood);
    }

    static Chain.Posterior infer(
            double[] initial, UnaryOperator<double[]> onwards, UnaryOperator<double[]> back, double[][] evidence) {
        Chain.Posterior posterior = filter(initial, onwards, evidence);
        double[] later = new double[initial.length];
        Arrays.fill(later, 1);
        for (int time = evidence.length - 2; time >= 0; time--) {
            weigh(later, evidence[time + 1]);
            later = back.apply(later);
            double[] marginal = posterior.marginals()[time];
            for (int state = 0; state < marginal.length; state++) {
                marginal[state] *= later[state];
            }
            LogDomain.rescale(marginal);
        }
        return posterior;
    }

    /** Multiplies weights by likelihoods and rescales them. Returns the logarithm of the sum that they had. */
    private static double weigh(double[] weights, double[] logLikelihoods) {
        double[] likelihoods = logLikelihoods.clone();
        double logScale = LogDomain.normalise(likelihoods);
        for (int state = 0; state < weights.length; state++) {
            weights[state] *= likelihoods[state];
        }
        return logScale + Math.log(LogDomain.rescale(weights));
    }
}
