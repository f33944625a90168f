package org.sonorant.internal.training.discrimination;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.AcousticModel;

/**
 * Which tied state follows which in the training data. It takes the place of the words (lattice-free MMI), because an
 * n-gram that may have seen the transcripts would leave too few errors to learn from.
 */
final class StateBigram {
    private final float[][] weights;

    /** Takes the state of each frame of some clips. Durations are scaled as in the search. */
    StateBigram(List<int[]> clips, AcousticModel model, double acousticScale) {
        weights = new float[model.stateCount()][model.stateCount()];
        double[] departures = new double[weights.length];
        for (int[] states : clips) {
            for (int frame = 1; frame < states.length; frame++) {
                if (states[frame] != states[frame - 1]) {
                    weights[states[frame - 1]][states[frame]]++;
                    departures[states[frame - 1]]++;
                }
            }
        }
        for (int state = 0; state < weights.length; state++) {
            double stay = model.stayProbability(state);
            float share = (float) (Math.pow(1 - stay, acousticScale) / Math.max(1, departures[state]));
            for (int next = 0; next < weights.length; next++) {
                weights[state][next] *= share;
            }
            weights[state][state] = (float) Math.pow(stay, acousticScale);
        }
    }

    /**
     * Returns each candidate's posterior by the forward-backward algorithm.
     *
     * @param candidates for each frame, the states that it may be in; they must hold a path that has been seen
     * @param likelihoods for each of those
     */
    double[][] posteriors(int[][] candidates, double[][] likelihoods) {
        double[][] forward = new double[candidates.length][];
        forward[0] = normalised(likelihoods[0].clone());
        for (int frame = 1; frame < forward.length; frame++) {
            int[] states = candidates[frame];
            double[] sums = new double[states.length];
            for (int from = 0; from < forward[frame - 1].length; from++) {
                float[] row = weights[candidates[frame - 1][from]];
                for (int to = 0; to < states.length; to++) {
                    sums[to] += forward[frame - 1][from] * row[states[to]];
                }
            }
            forward[frame] = normalisedProduct(sums, likelihoods[frame]);
        }
        double[] backward = new double[forward[forward.length - 1].length];
        Arrays.fill(backward, 1);
        for (int frame = forward.length - 1; frame > 0; frame--) {
            double[] onward = normalisedProduct(backward, likelihoods[frame]);
            backward = new double[forward[frame - 1].length];
            for (int from = 0; from < backward.length; from++) {
                float[] row = weights[candidates[frame - 1][from]];
                for (int to = 0; to < onward.length; to++) {
                    backward[from] += row[candidates[frame][to]] * onward[to];
                }
            }
            normalisedProduct(forward[frame - 1], backward);
        }
        return forward;
    }

    /** Changes and returns {@code values}. */
    private static double[] normalisedProduct(double[] values, double[] factors) {
        for (int i = 0; i < values.length; i++) {
            values[i] *= factors[i];
        }
        return normalised(values);
    }

    private static double[] normalised(double[] values) {
        double sum = Double.MIN_NORMAL;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return values;
    }
}
