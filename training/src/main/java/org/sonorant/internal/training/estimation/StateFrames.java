package org.sonorant.internal.training.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.alignment.Alignment.Segment;

/**
 * The frames of each tied state. A state keeps an even sample of at most a given number, so the memory is bounded by
 * the model's size and silence does not take most of the time.
 */
public final class StateFrames {
    /** More add nothing to a mixture. */
    public static final int MOST_PER_STATE = 30_000;

    private static final double VARIANCE_FLOOR_SHARE = 0.02;

    private final int dimension;
    private final float[][] frames;
    private final long[] totals;
    private final long[] visits;
    private final long[] offered;

    /** Makes room for the frames of some alignments, which {@link #add} then takes. */
    public StateFrames(List<Alignment> alignments, StateTying tying, int dimension, int mostPerState) {
        this(dimension, new float[tying.stateCount()][]);
        for (Alignment alignment : alignments) {
            for (Segment segment : alignment.segments()) {
                int state = segment.context().tiedState(tying);
                totals[state] += segment.frames();
                visits[state]++;
            }
        }
        Arrays.setAll(frames, state -> new float[(int) Math.min(totals[state], mostPerState) * dimension]);
    }

    /** Takes each state's frames, end to end, as they are. */
    public StateFrames(int dimension, float[][] frames) {
        this.dimension = dimension;
        this.frames = frames;
        totals = new long[frames.length];
        visits = new long[frames.length];
        offered = new long[frames.length];
    }

    public void add(Alignment alignment, StateTying tying, float[] features) {
        for (Segment segment : alignment.segments()) {
            int state = segment.context().tiedState(tying);
            for (int frame = segment.firstFrame(); frame < segment.firstFrame() + segment.frames(); frame++) {
                int slot = (int) (offered[state]++ * count(state) / totals[state]);
                System.arraycopy(features, frame * dimension, frames[state], slot * dimension, dimension);
            }
        }
    }

    public int stateCount() {
        return frames.length;
    }

    public int dimension() {
        return dimension;
    }

    public float[] of(int state) {
        return frames[state];
    }

    public int count(int state) {
        return frames[state].length / dimension;
    }

    /** Returns the states that have frames enough for a Gaussian. */
    public List<Integer> seenStates() {
        return IntStream.range(0, stateCount())
                .filter(state -> count(state) >= MixtureUpdate.LEAST_COUNT)
                .boxed()
                .toList();
    }

    /** Returns the same states with other values for their frames. */
    public StateFrames mapped(int newDimension, IntFunction<float[]> valuesOfState) {
        StateFrames other = new StateFrames(
                newDimension,
                IntStream.range(0, stateCount())
                        .parallel()
                        .mapToObj(valuesOfState)
                        .toArray(float[][]::new));
        System.arraycopy(totals, 0, other.totals, 0, totals.length);
        System.arraycopy(visits, 0, other.visits, 0, visits.length);
        return other;
    }

    public float stayProbability(int state) {
        return stayProbability((double) totals[state], (double) visits[state]);
    }

    /** Smoothed, so that a state which was never seen, or never stayed in, can still be used. */
    static float stayProbability(double frames, double visits) {
        return (float) ((frames - visits + 1) / (frames + 2));
    }

    /** Returns the variance of all frames together along each axis. */
    float[] overallVariance() {
        double[] sums = new double[dimension];
        double[] squares = new double[dimension];
        long count = 0;
        for (float[] values : frames) {
            for (int at = 0; at < values.length; at += dimension, count++) {
                for (int axis = 0; axis < dimension; axis++) {
                    sums[axis] += values[at + axis];
                    squares[axis] += (double) values[at + axis] * values[at + axis];
                }
            }
        }
        float[] variance = new float[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double mean = sums[axis] / count;
            variance[axis] = (float) Math.max(1e-4, squares[axis] / count - mean * mean);
        }
        return variance;
    }

    /** Returns the least variance that a Gaussian may have along each axis (Rosti 2004, section 5.2.3). */
    public float[] varianceFloor() {
        float[] floor = overallVariance();
        for (int axis = 0; axis < dimension; axis++) {
            floor[axis] *= (float) VARIANCE_FLOOR_SHARE;
        }
        return floor;
    }
}
