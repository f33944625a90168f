package org.sonorant.internal.research.resonance;

import java.util.Arrays;
import org.sonorant.internal.acoustic.fahmm.Loading;
import org.sonorant.internal.acoustic.fahmm.Mixture;

/**
 * One observation map of a state, as a function of its hidden layer φ. A frame's log density is a constant, plus φ'b,
 * less φ'Gφ / 2. All paths share the constant and b, so the features' dimensions are visited once a frame.
 */
public final class Observation {
    final Basis basis;
    /** G = W'R⁻¹W. */
    final double[] information;

    private final float[] map;
    private final Mixture noise;
    private final double logPeak;

    Observation(Basis basis, float[] map, Mixture noise) {
        if (map.length != basis.units() * noise.dimension()) {
            throw new IllegalArgumentException("an observation map does not fit its units and the features");
        }
        this.basis = basis;
        this.map = map;
        this.noise = noise;
        information = new Loading(map, noise.dimension()).information(noise, 0).data;
        logPeak = noise.logPeak(0);
    }

    /** Returns how many values {@link #frameTerms} writes. */
    public int termCount() {
        return 1 + basis.units();
    }

    /** Writes the constant, which includes the map's weight, and then b. */
    public void frameTerms(float[] features, int offset, double[] terms, int at) {
        int units = basis.units();
        float[] means = noise.means();
        Arrays.fill(terms, at, at + 1 + units, 0);
        double distance = 0;
        for (int axis = 0; axis < means.length; axis++) {
            float residual = features[offset + axis] - means[axis];
            double scaled = residual / noise.variances()[axis];
            distance += residual * scaled;
            for (int unit = 0; unit < units; unit++) {
                terms[at + 1 + unit] += scaled * map[axis * units + unit];
            }
        }
        terms[at] = logPeak - distance / 2;
    }
}
