package org.sonorant.internal.whisper;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.neural.KeyValueCache;

/**
 * The frames of Whisper's 30 s window that are computed. The model was trained with silence after the speech, and
 * loops without it. But those frames are much alike, so one can stand for many, if attention counts it as many.
 *
 * @param logCounts for each position, the logarithm of how many frames it stands for
 */
record Window(int[] positions, float[] logCounts) {
    // The silence differs from the rest just after the speech, and at the very end.
    private static final int FRAMES_AFTER_SPEECH = 25;
    private static final int LAST_FRAMES = 8;

    /** Takes one in {@code stride} of the silent frames. With a stride of 1 it is the whole window. */
    static Window of(int speechFrames, int windowFrames, int stride) {
        int head = Math.min(speechFrames + FRAMES_AFTER_SPEECH, windowFrames - LAST_FRAMES);
        int silence = windowFrames - LAST_FRAMES - head;
        int taken = (silence + stride - 1) / stride;
        int[] positions = Stream.of(
                        IntStream.range(0, head),
                        IntStream.range(0, taken).map(part -> head + (2 * part + 1) * silence / (2 * taken)),
                        IntStream.range(head + silence, windowFrames))
                .flatMapToInt(part -> part)
                .toArray();
        float[] logCounts = new float[positions.length];
        Arrays.fill(logCounts, head, head + taken, (float) Math.log((double) silence / taken));
        return new Window(positions, logCounts);
    }

    int size() {
        return positions.length;
    }

    /** Fills a cache with the keys and values of its frames, which stand side by side from {@code at}. */
    void fill(KeyValueCache cache, float[][] frames, int at) {
        cache.reset(size());
        for (int frame = 0; frame < size(); frame++) {
            cache.add(frames[frame], at, logCounts[frame]);
        }
    }
}
