package org.sonorant.internal.revision;

import java.util.Arrays;
import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.transcriber.Transcriber;

/** Some samples of a stream, and the first pass's frames around them. Positions count samples from the stream's start. */
record Excerpt(short[] samples, long start, List<float[]> frames, long firstFrame, int frameSamples) {
    // No word is this short.
    private static final int NO_ROOM_SAMPLES = Transcriber.SAMPLE_RATE / 12;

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

    /** Tells whether it was cut off in mid-stream just where a word starts. */
    boolean startsWith(Word word) {
        return start > 0 && sampleAt(word.startSeconds()) <= start + NO_ROOM_SAMPLES;
    }

    boolean endsWith(Word word) {
        return sampleAt(word.endSeconds()) >= end() - NO_ROOM_SAMPLES;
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
