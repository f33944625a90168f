package org.sonorant.internal.pipeline;

/** A slot of the ring between the front end and the search. */
final class Frame {
    enum Kind {
        FEATURES,
        /** The samples from {@code startSample} to {@code heardSamples} were lost. */
        GAP,
        END
    }

    final float[] features;
    Kind kind = Kind.END;
    long startSample;
    long heardSamples;

    Frame(int dimension) {
        features = new float[dimension];
    }
}
