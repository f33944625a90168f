package org.sonorant.internal.frontend;

/** Takes feature frames, in order. */
@FunctionalInterface
public interface FrameSink {
    /**
     * Takes one frame.
     *
     * @param features valid during the call only
     * @param startSample where the frame starts in the stream
     * @param heardSamples how many samples it took to know the frame, look-ahead included
     */
    void accept(float[] features, long startSample, long heardSamples);
}
