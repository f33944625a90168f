package org.sonorant.internal.research.resonance;

import java.util.List;
import org.sonorant.internal.acoustic.LogDomain;

/** Takes a frame into one component: each of its maps corrects the belief, and the results are merged (Ma 2000, 4.45 to 4.52). */
public final class SwitchingStep {
    private final ExtendedKalman kalman;
    private final float[] corrected;
    private final double[] logDensities;
    private double total;

    public SwitchingStep(TargetModel model, ExtendedKalman kalman) {
        this.kalman = kalman;
        corrected = new float[kalman.beliefSize()];
        logDensities = new double[model.maps()];
    }

    /** Returns the frame's log density. Its terms for the maps lie end to end. */
    public double correct(
            List<Observation> maps,
            double[] terms,
            int termsAt,
            float[] prediction,
            int at,
            float[] belief,
            int beliefAt) {
        for (int map = 0; map < logDensities.length; map++) {
            Observation observation = maps.get(map);
            logDensities[map] = kalman.correct(
                    observation, terms, termsAt + map * observation.termCount(), prediction, at, corrected, 0);
            total = map == 0 ? logDensities[map] : LogDomain.sum(total, logDensities[map]);
            kalman.blend(belief, beliefAt, corrected, 0, map == 0 ? 1 : (float) posterior(map));
        }
        return total;
    }

    /** Returns how likely the last frame is to have taken a map. */
    public double posterior(int map) {
        return Math.exp(logDensities[map] - total);
    }
}
