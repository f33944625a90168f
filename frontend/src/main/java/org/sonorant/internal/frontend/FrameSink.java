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

    /**
     * Takes one frame of a CTC head, before the features of the same audio.
     *
     * @param logits for each of the encoder's {@linkplain Encoder#pieces pieces} and then the blank, valid during the call
     */
    default void acceptLabels(float[] logits, long startSample) {}
}
