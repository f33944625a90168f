package org.sonorant.internal.research.chains;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.sonorant.internal.acoustic.LogDomain;

/**
 * Two independent chains and some frames that depend on both (Karunatillake and Young 2003, section 3.1).
 *
 * @param evidence for each frame, a log likelihood for each pair of states, with those of the second chain side by side
 */
public record TwoChains(Chain first, Chain second, double[][] evidence) {
    /**
     * Each frame's probabilities in each chain.
     *
     * @param logLikelihood of the frames, or a lower bound on that; sampling gives neither
     */
    public record Marginals(double[][] first, double[][] second, OptionalDouble logLikelihood) {}

    /** Steps one chain at a time, so a frame costs AB(A + B) and not A²B² (section 3.4). */
    Marginals exact() {
        int width = second.size();
        double[] initial = new double[first.size() * width];
        Arrays.setAll(initial, pair -> first.initial()[pair / width] * second.initial()[pair % width]);
        Chain.Posterior joint = ForwardBackward.infer(
                initial,
                values -> second.step(first.step(values, width, true), 1, true),
                values -> second.step(first.step(values, width, false), 1, false),
                evidence);
        double[][] ofFirst = new double[frames()][first.size()];
        double[][] ofSecond = new double[frames()][width];
        for (int time = 0; time < frames(); time++) {
            for (int pair = 0; pair < initial.length; pair++) {
                ofFirst[time][pair / width] += joint.marginals()[time][pair];
                ofSecond[time][pair % width] += joint.marginals()[time][pair];
            }
        }
        return new Marginals(ofFirst, ofSecond, OptionalDouble.of(joint.logLikelihood()));
    }

    int frames() {
        return evidence.length;
    }

    /** Returns the first chain's evidence, averaged over what is believed of the second. */
    double[][] forFirst(double[][] ofSecond) {
        double[][] expected = new double[frames()][first.size()];
        for (int time = 0; time < frames(); time++) {
            for (int state = 0, pair = 0; state < first.size(); state++) {
                for (double probability : ofSecond[time]) {
                    expected[time][state] += probability * evidence[time][pair++];
                }
            }
        }
        return expected;
    }

    double[][] forSecond(double[][] ofFirst) {
        double[][] expected = new double[frames()][second.size()];
        for (int time = 0; time < frames(); time++) {
            for (int own = 0, pair = 0; own < first.size(); own++) {
                for (int state = 0; state < second.size(); state++) {
                    expected[time][state] += ofFirst[time][own] * evidence[time][pair++];
                }
            }
        }
        return expected;
    }

    /** Returns where the approximations start: the second chain's marginals if the first had no memory. */
    double[][] guessSecond() {
        double[][] summed = new double[frames()][second.size()];
        double[] column = new double[first.size()];
        for (int time = 0; time < frames(); time++) {
            for (int state = 0; state < second.size(); state++) {
                for (int own = 0; own < column.length; own++) {
                    column[own] = evidence[time][own * second.size() + state];
                }
                summed[time][state] = LogDomain.normalise(column);
            }
        }
        return second.infer(summed).marginals();
    }
}
