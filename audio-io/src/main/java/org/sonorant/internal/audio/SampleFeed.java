package org.sonorant.internal.audio;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Brings a stream's blocks to another sample rate, and keeps its clock true across gaps. Its consumer may stop inside a
 * block and take the rest later, even after the feed was saved and restored.
 */
public final class SampleFeed {
    /** Takes samples at the output rate. */
    public interface Sink {
        void accept(float[] samples, int offset, int length);
    }

    /** Takes the first of some samples at the output rate, and returns how many. */
    public interface PartialSink {
        int acceptSome(float[] samples, int offset, int length);
    }

    private final int inputRate;
    private final int outputRate;
    private final float[] waiting;
    private @Nullable Resampler resampler;
    private int next;
    private int filled;
    private long inputPosition;

    public SampleFeed(int inputRate, int outputRate, int longestBlock) {
        this.inputRate = inputRate;
        this.outputRate = outputRate;
        resampler = newResampler();
        waiting = new float[resampler == null ? longestBlock : resampler.maxOutput(longestBlock)];
    }

    /** Takes a block, once the one before has been used up. */
    public void load(float[] block, int length) {
        next = 0;
        inputPosition += length;
        if (resampler == null) {
            System.arraycopy(block, 0, waiting, 0, length);
            filled = length;
        } else {
            filled = resampler.push(block, 0, length, waiting);
        }
    }

    public boolean isUsedUp() {
        return next == filled;
    }

    /** Hands over all that waits. */
    public void drainTo(Sink sink) {
        sink.accept(waiting, next, filled - next);
        next = filled;
    }

    /** Hands over as much of what waits as the sink takes. */
    public void offerTo(PartialSink sink) {
        next += sink.acceptSome(waiting, next, filled - next);
    }

    /** At a gap or at the end, hands over the samples that the resampler held back for later input. */
    public void flushTo(Sink sink) {
        if (resampler != null) {
            sink.accept(waiting, 0, resampler.flush(waiting));
        }
    }

    /** Goes on afresh at a sample of the input. */
    public void restartAt(long inputSample) {
        resampler = newResampler();
        inputPosition = inputSample;
    }

    /** Returns the number of the next input sample. */
    public long inputPosition() {
        return inputPosition;
    }

    /**
     * Returns how far a consumer at some position must skip to be level with the input. This counts from the stream's
     * start, so that rounding does not add up over many gaps.
     */
    public long gapAfter(long outputPosition) {
        return Math.max(0, inputPosition * outputRate / inputRate - outputPosition);
    }

    /** Writes what it holds of the audio. The caller saves the {@linkplain #inputPosition position}. */
    public void save(DataOutput out) throws IOException {
        out.writeInt(filled - next);
        for (int i = next; i < filled; i++) {
            out.writeFloat(waiting[i]);
        }
        if (resampler != null) {
            resampler.save(out);
        }
    }

    /** Goes on from what a feed between the same rates saved, once it has been restarted at the saved position. */
    public void restore(DataInput in) throws IOException {
        next = 0;
        filled = in.readInt();
        for (int i = 0; i < filled; i++) {
            waiting[i] = in.readFloat();
        }
        if (resampler != null) {
            resampler.restore(in);
        }
    }

    private @Nullable Resampler newResampler() {
        return inputRate == outputRate ? null : new Resampler(inputRate, outputRate);
    }
}
