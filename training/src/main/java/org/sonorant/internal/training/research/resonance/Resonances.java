package org.sonorant.internal.training.research.resonance;

import java.util.stream.IntStream;
import org.sonorant.internal.frontend.SpectrumSettings;

/**
 * Rough formants for the hidden state to start from: the spectrum's centres of gravity in their three ranges. Ma starts
 * from a table of targets, which would suit only his phones.
 */
final class Resonances {
    static final int COUNT = 3;

    private static final double[] LOWEST_HERTZ = {200, 850, 2000};
    private static final double[] HIGHEST_HERTZ = {950, 2400, 3400};
    private static final double[] NEUTRAL_HERTZ = {500, 1500, 2500};
    private static final double UNIT_HERTZ = 100;

    private Resonances() {}

    /** Returns for each frame how many hundred hertz they lie above those of a neutral vocal tract. */
    static float[] of(float[] spectra, SpectrumSettings settings) {
        double[] hertz = IntStream.range(0, settings.bands())
                .mapToDouble(settings::centreHertz)
                .toArray();
        float[] resonances = new float[COUNT * (spectra.length / hertz.length)];
        for (int at = 0; at < resonances.length; at++) {
            int first = at / COUNT * hertz.length;
            int range = at % COUNT;
            double moment = 0;
            double mass = Double.MIN_NORMAL;
            for (int band = 0; band < hertz.length; band++) {
                if (LOWEST_HERTZ[range] <= hertz[band] && hertz[band] <= HIGHEST_HERTZ[range]) {
                    double energy = Math.exp(spectra[first + band]);
                    moment += energy * (hertz[band] - NEUTRAL_HERTZ[range]);
                    mass += energy;
                }
            }
            resonances[at] = (float) (moment / mass / UNIT_HERTZ);
        }
        return resonances;
    }
}
