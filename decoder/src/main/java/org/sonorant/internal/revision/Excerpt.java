package org.sonorant.internal.revision;

import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.whisper.Transcriber;

/** Some samples of a stream, and the first pass's frames around them. Positions count samples from the stream's start. */
record Excerpt(short[] samples, long start, List<float[]> frames, long firstFrame, int frameSamples) {
    static long sampleAt(double seconds) {
        return Math.round(seconds * Transcriber.SAMPLE_RATE);
    }

    long end() {
        return start + samples.length;
    }

    /** Returns the part between two positions, with only the frames that start in it. */
    Excerpt between(long from, long to) {
        int first = frameAt(from);
        return new Excerpt(
                Arrays.copyOfRange(samples, (int) (from - start), (int) (to - start)),
                from,
                frames.subList(first, frameAt(to)),
                firstFrame + (long) first * frameSamples,
                frameSamples);
    }

    float[] audio() {
        return SampleTape.floats(samples, 0, samples.length);
    }

    double secondsAt(int frame) {
        return (double) (firstFrame + (long) frame * frameSamples) / Transcriber.SAMPLE_RATE;
    }

    private int frameAt(long position) {
        return (int) Math.max(0, Math.min(frames.size(), (position - firstFrame + frameSamples - 1) / frameSamples));
    }
}
