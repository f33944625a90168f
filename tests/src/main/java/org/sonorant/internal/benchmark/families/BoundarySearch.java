package org.sonorant.internal.benchmark.families;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.PathFilter;
import org.sonorant.internal.alignment.Alignment;
import org.sonorant.internal.bundle.Model;

/** Scores an alignment's states with the best boundaries within some frames of its own, by IMM (Ma 2000, section 5.6). */
record BoundarySearch(Model model, Alignment alignment, int reach) {
    private static final double IMPOSSIBLE = Double.NEGATIVE_INFINITY;

    double logLikelihood(float[] features) {
        AcousticModel acoustic = model.acoustic();
        PathFilter filter = acoustic.newFilter(false);
        List<Alignment.Segment> segments = alignment.segments();
        int[] states = segments.stream()
                .mapToInt(segment -> segment.context().tiedState(model.tying()))
                .toArray();
        double[] scores = new double[states.length];
        Arrays.fill(scores, IMPOSSIBLE);
        float[][] pasts = new float[states.length][filter.size()];
        for (int time = 0; time < features.length / acoustic.dimension(); time++) {
            filter.begin(features, time * acoustic.dimension());
            // Backwards, so that each segment still finds its neighbour as it was a frame ago.
            for (int index = states.length - 1; index >= 0; index--) {
                Alignment.Segment segment = segments.get(index);
                double staying =
                        time == 0 && index == 0 ? 0 : scores[index] + Math.log(acoustic.stayProbability(states[index]));
                double entering = index == 0
                        ? IMPOSSIBLE
                        : scores[index - 1] + Math.log1p(-acoustic.stayProbability(states[index - 1]));
                boolean near =
                        segment.firstFrame() - reach <= time && time < segment.firstFrame() + segment.frames() + reach;
                scores[index] = near ? Math.max(staying, entering) : IMPOSSIBLE;
                if (scores[index] > IMPOSSIBLE) {
                    float[] hidden = new float[filter.size()];
                    filter.predict(
                            states[index],
                            staying == IMPOSSIBLE,
                            pasts[staying == IMPOSSIBLE ? index - 1 : index],
                            time == 0 ? PathFilter.NO_PAST : 0,
                            hidden,
                            0);
                    if (Math.min(staying, entering) > IMPOSSIBLE) {
                        float[] other = new float[filter.size()];
                        filter.predict(states[index], true, pasts[index - 1], 0, other, 0);
                        filter.merge(hidden, 0, other, 0, (float) (1 / (1 + Math.exp(staying - entering))));
                    }
                    scores[index] += filter.logLikelihood(states[index], hidden, 0);
                    filter.correct(states[index], hidden, 0);
                    pasts[index] = hidden;
                }
            }
        }
        return scores[states.length - 1];
    }
}
