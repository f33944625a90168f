package org.sonorant.internal.frontend;

/**
 * How the running mean of the spectrum starts and moves.
 *
 * @param priorLogSpectrum the mean of speech in the training data, a value for each mel band
 * @param priorFrames how many frames of speech the prior's shape counts for
 * @param memoryFrames how many frames of speech the mean remembers
 * @param floorNats how far below its mean a band is floored
 */
public record CmnSettings(float[] priorLogSpectrum, float priorFrames, float memoryFrames, float floorNats) {
    public CmnSettings {
        if (!(0 < priorFrames && priorFrames <= memoryFrames && floorNats > 0)) {
            throw new IllegalArgumentException("the normaliser needs a positive prior, memory and floor");
        }
    }

    public static CmnSettings withPrior(float[] priorLogSpectrum) {
        return new CmnSettings(priorLogSpectrum, 50, 800, 6.5f);
    }
}
