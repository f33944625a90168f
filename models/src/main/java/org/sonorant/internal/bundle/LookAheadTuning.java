package org.sonorant.internal.bundle;

/**
 * How far the search trusts the acoustic look-ahead.
 *
 * @param frames a sound that fits a frame badly is taken to fit so many as badly
 * @param mostOfBeam the share of the beam that this may cost at most, so that the best paths may try any sound
 */
public record LookAheadTuning(float frames, float mostOfBeam) {
    /** For mixtures and dynamics, from which the fast match can be far off. */
    public static final LookAheadTuning WARY = new LookAheadTuning(3, 0.85f);

    /** For one Gaussian a state, which is nearly its own fast match. */
    static final LookAheadTuning TRUSTING = new LookAheadTuning(3.5f, 0.9f);

    public LookAheadTuning {
        if (!(frames > 0 && Float.isFinite(frames) && 0 < mostOfBeam && mostOfBeam < 1)) {
            throw new IllegalArgumentException(
                    "the look-ahead's frames must be positive and finite, and its share of the beam between 0 and 1");
        }
    }
}
