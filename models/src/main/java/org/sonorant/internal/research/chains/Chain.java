package org.sonorant.internal.research.chains;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.sonorant.internal.acoustic.LogDomain;

/**
 * A Markov chain in which every step is possible. Evidence for it is a row of log likelihoods for each frame.
 *
 * @param transitions a row for each state, of how likely each is next
 */
public record Chain(double[] initial, double[][] transitions) {
    /** Each frame's probabilities given all the evidence, and the log likelihood of that. */
    record Posterior(double[][] marginals, double logLikelihood) {}

    public Chain {
        if (transitions.length != initial.length
                || !Stream.concat(Stream.of(initial), Stream.of(transitions))
                        .allMatch(row -> row.length == initial.length
                                && DoubleStream.of(row).allMatch(value -> value > 0))) {
            throw new IllegalArgumentException(
                    "a chain's probabilities must be positive, and one for each pair of states");
        }
    }

    /** Returns the chain in which a frame draws its state anew with some probability. */
    public static Chain sticky(int size, double switching) {
        double[] even = new double[size];
        Arrays.fill(even, 1.0 / size);
        double[][] transitions = new double[size][size];
        for (int state = 0; state < size; state++) {
            Arrays.fill(transitions[state], switching / size);
            transitions[state][state] += 1 - switching;
        }
        return new Chain(even, transitions);
    }

    public int size() {
        return initial.length;
    }

    Posterior infer(double[][] evidence) {
        return ForwardBackward.infer(
                initial, values -> step(values, 1, true), values -> step(values, 1, false), evidence);
    }

    /** Draws a sequence of states from the posterior: filtered forwards, and sampled backwards. */
    int[] sample(double[][] evidence, SplittableRandom random) {
        double[][] filtered = ForwardBackward.filter(initial, values -> step(values, 1, true), evidence)
                .marginals();
        int[] states = new int[filtered.length];
        for (int time = states.length - 1; time >= 0; time--) {
            double[] weights = filtered[time];
            for (int state = 0; time < states.length - 1 && state < weights.length; state++) {
                weights[state] *= transitions[state][states[time + 1]];
            }
            LogDomain.rescale(weights);
            double left = random.nextDouble() - weights[0];
            while (left >= 0 && states[time] < weights.length - 1) {
                left -= weights[++states[time]];
            }
        }
        return states;
    }

    /** Carries a table of values one frame on or back, along the axis in which this chain's states lie {@code stride} apart. */
    double[] step(double[] values, int stride, boolean forwards) {
        double[] stepped = new double[values.length];
        for (int at = 0; at < values.length; at++) {
            int state = at / stride % size();
            for (int other = 0, target = at - state * stride; other < size(); other++, target += stride) {
                stepped[target] += values[at] * (forwards ? transitions[state][other] : transitions[other][state]);
            }
        }
        return stepped;
    }
}
