package org.sonorant.internal.acoustic;

import java.util.List;

/**
 * A fast match: one diagonal Gaussian for each tied state, cheap enough to score them all and tell which are worth scoring
 * in full.
 */
public final class FastMatch {
    // A row over the states for each feature. Loops that index all arrays alike are vectorised on any JVM.
    private final float[][] means;
    private final float[][] halfPrecisions;
    private final float[] peaks;

    /** Takes a row over the features for each state. */
    public FastMatch(List<float[]> stateMeans, List<float[]> stateVariances) {
        peaks = new float[stateMeans.size()];
        means = new float[stateMeans.get(0).length][peaks.length];
        halfPrecisions = new float[means.length][peaks.length];
        for (int state = 0; state < peaks.length; state++) {
            float[] variances = stateVariances.get(state);
            double logDeterminant = 0;
            for (int axis = 0; axis < means.length; axis++) {
                means[axis][state] = stateMeans.get(state)[axis];
                halfPrecisions[axis][state] = (float) (0.5 / variances[axis]);
                logDeterminant += Math.log(2 * Math.PI * variances[axis]);
            }
            peaks[state] = (float) (-logDeterminant / 2);
        }
    }

    /** Writes a frame's log density in each state to the start of {@code scores}. */
    public void score(float[] frame, float[] scores) {
        System.arraycopy(peaks, 0, scores, 0, peaks.length);
        for (int axis = 0; axis < means.length; axis++) {
            subtractDistances(frame[axis], means[axis], halfPrecisions[axis], scores);
        }
    }

    /** Adds a frame less a state's mean to {@code sums}. */
    public void addResidual(float[] frame, int state, float[] sums) {
        for (int axis = 0; axis < means.length; axis++) {
            sums[axis] += frame[axis] - means[axis][state];
        }
    }

    private static void subtractDistances(float value, float[] means, float[] halfPrecisions, float[] scores) {
        for (int state = 0; state < means.length; state++) {
            float residual = value - means[state];
            scores[state] -= residual * residual * halfPrecisions[state];
        }
    }
}
