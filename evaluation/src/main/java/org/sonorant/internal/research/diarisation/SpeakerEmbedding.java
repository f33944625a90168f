package org.sonorant.internal.research.diarisation;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A speaker embedding: how far some speech lies from the phones that it was taken for, in each mel band. A band counts
 * only as far as speech drowns the noise in it, so that the environment stays out.
 */
public record SpeakerEmbedding(double[] weightedSums, double[] weights) {
    // A band with less speech than this many frames says little.
    private static final double PRIOR_FRAMES = 10;

    static SpeakerEmbedding none(int bands) {
        return new SpeakerEmbedding(new double[bands], new double[bands]);
    }

    SpeakerEmbedding plus(SpeakerEmbedding other) {
        SpeakerEmbedding sum = none(weights.length);
        Arrays.setAll(sum.weightedSums, band -> weightedSums[band] + other.weightedSums[band]);
        Arrays.setAll(sum.weights, band -> weights[band] + other.weights[band]);
        return sum;
    }

    /** Returns its shape without its level, against that of some speech which it is part of. */
    double[] shapeWithin(SpeakerEmbedding all) {
        double[] offsets = new double[weights.length];
        Arrays.setAll(
                offsets,
                band -> weightedSums[band]
                        - weights[band] * all.weightedSums[band] / (all.weights[band] + Double.MIN_NORMAL));
        double level =
                DoubleStream.of(offsets).sum() / (DoubleStream.of(weights).sum() + Double.MIN_NORMAL);
        Arrays.setAll(offsets, band -> (offsets[band] - level * weights[band]) / (weights[band] + PRIOR_FRAMES));
        return offsets;
    }
}
