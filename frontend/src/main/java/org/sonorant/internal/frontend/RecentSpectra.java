package org.sonorant.internal.frontend;

import static org.sonorant.internal.frontend.Transformer.TAPS;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The spectra that a transformer still remembers, a byte a band, and whether they are only silence or steady noise. */
final class RecentSpectra {
    private static final int STEADY_FRAMES = 40;
    // Single bands of hiss flicker too much, so a frame is summed up in a few levels.
    private static final int LEVELS = 10;
    // In squared codes, which are half decibels. Hiss has about a third of this, and speech far more.
    private static final float MOST_STEADY_VARIANCE = 16;
    private static final float USUAL_CHUNK_DISTANCES = 1.5f;
    private static final float USUAL_FRAME_DISTANCES = 4;
    private static final float LEAST_VARIANCE = 0.2f;
    private static final int PAUSE_FRAMES = 8;
    private static final float PAUSE_SHARE_OF_RANGE = 0.3f;
    // In codes: 45 dB.
    private static final float WIDEST_RANGE = 90;

    private final int bands;
    private final int memoryFrames;
    private final int chunk;
    private final int frameBytes;
    private final byte[] codes;
    private final float[][] levels;
    private final float[] means = new float[LEVELS];
    private int frames;

    RecentSpectra(int bands, int memoryFrames, int chunk) {
        this.bands = bands;
        this.memoryFrames = memoryFrames;
        this.chunk = chunk;
        frameBytes = TAPS * bands;
        codes = new byte[bytesOf(memoryFrames + chunk)];
        levels = new float[STEADY_FRAMES + chunk][LEVELS];
    }

    int frames() {
        return frames;
    }

    /** Takes a frame's spliced spectra, of which the first two are also the last two of the frame before. */
    void add(float[] input) {
        for (int i = frames == 0 ? 0 : input.length - frameBytes; i < input.length; i++) {
            codes[frames * frameBytes + i] = QuantisedLogMel.code(input[i]);
        }
        frames++;
    }

    /** Adds frames of digital silence. */
    void addSilence(int count) {
        Arrays.fill(codes, bytesOf(frames), bytesOf(frames + count), (byte) 0);
        frames += count;
    }

    /** Fills {@code values} with a frame's spectra from one of them on. */
    void read(int frame, int firstSpectrum, float[] values) {
        for (int i = 0, at = frame * frameBytes + firstSpectrum * bands; i < values.length; i++) {
            values[i] = QuantisedLogMel.value(codes[at + i]);
        }
    }

    boolean lastChunkIsMoreOfTheSame() {
        if (frames < levels.length) {
            return false;
        }
        measureLevels();
        float variance = 0;
        for (int frame = 0; frame < STEADY_FRAMES; frame++) {
            variance += distance(frame) / STEADY_FRAMES;
        }
        float usual = variance + LEAST_VARIANCE;
        boolean same = variance <= MOST_STEADY_VARIANCE;
        float sum = 0;
        for (int frame = STEADY_FRAMES; frame < levels.length; frame++) {
            sum += distance(frame);
            same &= distance(frame) <= USUAL_FRAME_DISTANCES * usual;
        }
        return same && sum <= USUAL_CHUNK_DISTANCES * chunk * usual;
    }

    void dropLastChunk() {
        frames -= chunk;
    }

    void keepLast(int count) {
        System.arraycopy(codes, (frames - count) * frameBytes, codes, 0, bytesOf(count));
        frames = count;
    }

    /** Tells whether the frames just before one are all among the quiet ones. */
    boolean pausesBefore(int end) {
        float quietest = Float.POSITIVE_INFINITY;
        float loudest = 0;
        float lately = 0;
        for (int frame = 0; frame < end; frame++) {
            float level = levelOf(frame);
            quietest = Math.min(quietest, level);
            loudest = Math.max(loudest, level);
            lately = frame < end - PAUSE_FRAMES ? 0 : Math.max(lately, level);
        }
        // Digital silence is far below any room's.
        quietest = Math.max(quietest, loudest - WIDEST_RANGE);
        return lately <= quietest + PAUSE_SHARE_OF_RANGE * (loudest - quietest);
    }

    void clear() {
        frames = 0;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(frames);
        out.write(codes, 0, bytesOf(frames));
    }

    void restore(DataInput in) throws IOException {
        frames = in.readInt();
        if (frames < 0 || frames >= memoryFrames + chunk) {
            throw new IOException("the encoder can't remember " + frames + " frames");
        }
        in.readFully(codes, 0, bytesOf(frames));
    }

    private void measureLevels() {
        Arrays.fill(means, 0);
        for (int frame = 0; frame < levels.length; frame++) {
            int from = bytesOf(frames - levels.length + frame + 1) - frameBytes;
            for (int level = 0; level < LEVELS; level++) {
                levels[frame][level] = meanCode(from, level * bands / LEVELS, (level + 1) * bands / LEVELS);
                means[level] += frame < STEADY_FRAMES ? levels[frame][level] / STEADY_FRAMES : 0;
            }
        }
    }

    private float levelOf(int frame) {
        return meanCode(frame * frameBytes + bands, 0, bands);
    }

    private float meanCode(int from, int firstBand, int endBand) {
        int sum = 0;
        for (int spectrum = 0; spectrum < TAPS; spectrum++) {
            for (int band = firstBand; band < endBand; band++) {
                sum += Byte.toUnsignedInt(codes[from + spectrum * bands + band]);
            }
        }
        return (float) sum / Math.max(1, TAPS * (endBand - firstBand));
    }

    private float distance(int frame) {
        float sum = 0;
        for (int level = 0; level < LEVELS; level++) {
            sum += (levels[frame][level] - means[level]) * (levels[frame][level] - means[level]);
        }
        return sum / LEVELS;
    }

    private int bytesOf(int count) {
        return count == 0 ? 0 : count * frameBytes + (TAPS - 1) * bands;
    }
}
