package org.sonorant.internal.research.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.sonorant.internal.acoustic.AcousticScorer;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.acoustic.fahmm.Fahmm;

/**
 * The forward algorithm over the environments, which is exact for a path's states. A path carries the probability of each
 * environment, and then how many of its frames of speech each has had.
 */
final class EnvironmentFilter implements PathFilter {
    private final CoupledModel.Surroundings surroundings;
    private final IntPredicate isSpeech;
    private final AcousticScorer[] scorers;
    private final int count;
    // For each state, its best log density in this frame, and each environment's density as a share of that.
    private final float[] peaks;
    private final float[] shares;
    private float total;

    EnvironmentFilter(List<Fahmm> mixed, CoupledModel.Surroundings surroundings, IntPredicate isSpeech) {
        this.surroundings = surroundings;
        this.isSpeech = isSpeech;
        scorers = mixed.stream().map(Fahmm::newScorer).toArray(AcousticScorer[]::new);
        count = scorers.length;
        peaks = new float[mixed.get(0).stateCount()];
        shares = new float[peaks.length * count];
    }

    @Override
    public int size() {
        return 2 * count;
    }

    @Override
    public void begin(float[] features, int offset) {
        for (AcousticScorer scorer : scorers) {
            scorer.begin(features, offset);
        }
        Arrays.fill(peaks, Float.NaN);
    }

    @Override
    public void predict(int state, boolean entering, float[] past, int pastAt, float[] hidden, int at) {
        if (pastAt == NO_PAST) {
            Arrays.fill(hidden, at, at + count, 1f / count);
            Arrays.fill(hidden, at + count, at + size(), 0);
            return;
        }
        float switching = surroundings.switching();
        for (int i = 0; i < count; i++) {
            hidden[at + i] = (1 - switching) * past[pastAt + i] + switching / count;
        }
        System.arraycopy(past, pastAt + count, hidden, at + count, count);
    }

    @Override
    public float logLikelihood(int state, float[] hidden, int at) {
        if (Float.isNaN(peaks[state])) {
            score(state);
        }
        total = 0;
        for (int i = 0; i < count; i++) {
            total += hidden[at + i] * shares[state * count + i];
        }
        return peaks[state] + (float) Math.log(total);
    }

    @Override
    public void correct(int state, float[] hidden, int at) {
        float counted = isSpeech.test(state) ? 1 : 0;
        for (int i = 0; i < count; i++) {
            hidden[at + i] *= shares[state * count + i] / total;
            hidden[at + count + i] += counted * hidden[at + i];
        }
    }

    @Override
    public void merge(float[] hidden, int at, float[] other, int otherAt, float share) {
        for (int i = 0; i < size(); i++) {
            // Not as a step towards the other, which would round the least probabilities to zero.
            hidden[at + i] = (1 - share) * hidden[at + i] + share * other[otherAt + i];
        }
    }

    /** Returns how much probability lies differently. */
    @Override
    public float distance(float[] hidden, int at, float[] other, int otherAt) {
        float gap = 0;
        for (int i = 0; i < count; i++) {
            gap += Math.abs(hidden[at + i] - other[otherAt + i]);
        }
        return gap / 2;
    }

    @Override
    public Optional<String> environment(float[] hidden, int at) {
        return Optional.of(surroundings.likeliestName(index -> hidden[at + count + index]));
    }

    private void score(int state) {
        float peak = Float.NEGATIVE_INFINITY;
        for (AcousticScorer scorer : scorers) {
            peak = Math.max(peak, scorer.logLikelihood(state));
        }
        for (int i = 0; i < count; i++) {
            shares[state * count + i] = (float) Math.exp(scorers[i].logLikelihood(state) - peak);
        }
        peaks[state] = peak;
    }
}
