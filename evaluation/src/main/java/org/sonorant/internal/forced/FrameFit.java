package org.sonorant.internal.forced;

import java.util.ArrayList;
import java.util.List;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.FastMatch;

/**
 * How well each frame fits the state that it was aligned with. It goes by that state's rank among all states, which
 * means the same whatever a model's features and acoustic scale are.
 */
final class FrameFit {
    // The mean misfit at which a word is as likely wrong as right, and how fast the odds change around it.
    private static final double EVEN_MISFIT = 0.4;
    private static final double STEEPNESS = 15;
    // A stretch is reported once its misfit beyond that adds up to this many seconds.
    private static final double LEAST_EXCESS_SECONDS = 0.12;

    /** Frames from {@code first} up to {@code end}. */
    record Span(int first, int end) {}

    // The logarithm of the rank, from 0 for the best state to 1 for the worst.
    private final float[] misfits;

    FrameFit(AcousticModel model, List<float[]> frames, int[] states) {
        misfits = new float[states.length];
        FastMatch match = model.fastMatch();
        float[] scores = new float[model.stateCount()];
        for (int time = 0; time < states.length; time++) {
            match.score(frames.get(time), scores);
            int rank = 1;
            for (float score : scores) {
                rank += score > scores[states[time]] ? 1 : 0;
            }
            misfits[time] = (float) (Math.log(rank) / Math.log(Math.max(2, scores.length)));
        }
    }

    /** Returns the probability that some frames hold what they were aligned with. */
    double confidence(int first, int end) {
        double sum = 0;
        for (int time = first; time < end; time++) {
            sum += misfits[time];
        }
        return 1 / (1 + Math.exp(STEEPNESS * (sum / Math.max(1, end - first) - EVEN_MISFIT)));
    }

    /** Finds the stretches that fit badly, by a cumulative sum (CUSUM) that ends each at its peak. */
    List<Span> doubtfulSpans(double framesPerSecond) {
        double least = LEAST_EXCESS_SECONDS * framesPerSecond;
        List<Span> spans = new ArrayList<>();
        double sum = 0;
        double peak = 0;
        for (int time = 0, first = 0, end = 0; time < misfits.length; time++) {
            sum += misfits[time] - EVEN_MISFIT;
            if (sum > peak) {
                peak = sum;
                end = time + 1;
            }
            if (sum <= Math.max(0, peak - 2 * least) || time == misfits.length - 1) {
                if (peak >= least) {
                    spans.add(new Span(first, end));
                }
                first = time + 1;
                sum = 0;
                peak = 0;
            }
        }
        return spans;
    }
}
