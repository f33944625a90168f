package org.sonorant.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows how loud an utterance's frames are against its words, to tell where its voice ends and only a fainter one goes
 * on, such as a television's. Each utterance sets its own level, so a quiet speaker is heard after a loud one.
 */
final class Loudness {
    // Of 180 clips of single speakers, three had 0.7 s of words that were fainter than this.
    private static final int FAINT_DECIBELS = 14;
    private static final int LEAST_WORDS = 2;
    // More than a batch of the large encoder, and the frames that are held, lie between the samples and the search.
    private static final int RING_FRAMES = 1024;
    private static final int SAVED_FRAMES = 256;

    private final int frameSamples;
    private final byte[] ring = new byte[RING_FRAMES];
    private final List<Integer> peaksOfWords = new ArrayList<>();
    private byte[] utterance = new byte[RING_FRAMES];
    private int frames;
    private long nextSample;
    private double sum;
    private double squares;

    Loudness(int frameSamples) {
        this.frameSamples = frameSamples;
    }

    void hear(long position, float[] samples, int offset, int length) {
        nextSample = position;
        for (int at = offset, end = offset + length; at < end; ) {
            int count = (int) Math.min(end - at, frameSamples - nextSample % frameSamples);
            for (int stop = at + count; at < stop; at++) {
                sum += samples[at];
                squares += samples[at] * samples[at];
            }
            nextSample += count;
            if (nextSample % frameSamples == 0) {
                double variance = (squares - sum * sum / frameSamples) / frameSamples;
                ring[slotOf(nextSample - 1)] = (byte) Math.max(-100, 10 * Math.log10(Math.max(0, variance)));
                sum = 0;
                squares = 0;
            }
        }
    }

    /** Takes the utterance's next frame. */
    void addFrame(long startSample) {
        utterance = frames < utterance.length ? utterance : Arrays.copyOf(utterance, 2 * frames);
        utterance[frames++] = ring[slotOf(startSample)];
    }

    void addWord(int startFrame, int endFrame) {
        peaksOfWords.add(IntStream.range(startFrame, Math.min(frames, endFrame))
                .map(frame -> utterance[frame])
                .max()
                .orElse(0));
        Collections.sort(peaksOfWords);
    }

    /** Returns how many of the newest frames are all far fainter than the words so far. */
    int faintFrames() {
        if (peaksOfWords.size() < LEAST_WORDS) {
            return 0;
        }
        int limit = peaksOfWords.get((peaksOfWords.size() - 1) / 2) - FAINT_DECIBELS;
        int count = 0;
        while (count < frames && utterance[frames - 1 - count] < limit) {
            count++;
        }
        return count;
    }

    void restart() {
        frames = 0;
        peaksOfWords.clear();
    }

    /** Keeps the levels of the frames that have not been searched yet. */
    Section section() {
        return new Section(
                "loudness",
                false,
                out -> {
                    out.writeLong(nextSample);
                    out.writeDouble(sum);
                    out.writeDouble(squares);
                    for (int ago = 1; ago <= SAVED_FRAMES; ago++) {
                        out.writeByte(ring[slotOf(nextSample - (long) ago * frameSamples)]);
                    }
                },
                in -> {
                    nextSample = in.readLong();
                    sum = in.readDouble();
                    squares = in.readDouble();
                    for (int ago = 1; ago <= SAVED_FRAMES; ago++) {
                        ring[slotOf(nextSample - (long) ago * frameSamples)] = in.readByte();
                    }
                });
    }

    private int slotOf(long sample) {
        return Math.floorMod(Math.floorDiv(sample, frameSamples), RING_FRAMES);
    }
}
