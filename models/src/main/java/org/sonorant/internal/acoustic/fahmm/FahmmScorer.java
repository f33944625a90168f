package org.sonorant.internal.acoustic.fahmm;

import java.util.Arrays;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.FrameViews;
import org.sonorant.internal.kernel.Kernel;

/** Scores each state at most once a frame. */
public final class FahmmScorer implements AcousticScorer {
    private static final float UNKNOWN = Float.POSITIVE_INFINITY;

    private interface Densities {
        float logDensity(int state, float[] frame);
    }

    private final Densities densities;
    private final FrameViews views;
    private final float[] known;
    private final int[] scored;
    private int scoredCount;

    public FahmmScorer(PackedState[] states, FrameViews views, Kernel kernel) {
        this(states.length, views, densitiesOf(states, kernel));
    }

    FahmmScorer(GaussianState[] states, FrameViews views, Kernel kernel, GaussianState.Scratch scratch) {
        this(states.length, views, (state, frame) -> states[state].score(frame, kernel, scratch));
    }

    private FahmmScorer(int stateCount, FrameViews views, Densities densities) {
        this.densities = densities;
        this.views = views;
        known = new float[stateCount];
        scored = new int[stateCount];
        Arrays.fill(known, UNKNOWN);
    }

    private static Densities densitiesOf(PackedState[] states, Kernel kernel) {
        float[] scratch = new float[states[0].scratchSize()];
        int most = Arrays.stream(states).mapToInt(PackedState::scoreCount).max().orElseThrow();
        float[] componentScores = new float[most];
        return (state, frame) -> states[state].score(frame, kernel, scratch, componentScores);
    }

    @Override
    public void begin(float[] features, int offset) {
        views.begin(features, offset);
        while (scoredCount > 0) {
            known[scored[--scoredCount]] = UNKNOWN;
        }
    }

    @Override
    public float logLikelihood(int state) {
        float score = known[state];
        return score == UNKNOWN ? compute(state) : score;
    }

    private float compute(int state) {
        scored[scoredCount++] = state;
        known[state] = densities.logDensity(state, views.of(state));
        return known[state];
    }
}
