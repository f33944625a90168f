package org.sonorant.internal.kafka.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.internal.audio.Resampler;

/** Brings samples of any rate to a recognition stream, and stops at each boundary so that both can be saved. */
final class SampleFeed {
    static final int BLOCK_SAMPLES = 1024;

    private final Recognizer recognizer;
    private final String name;
    private final RecognitionListener listener;
    private final int inputRate;
    private final float[] waiting;
    private RecognitionStream recognition;
    private @Nullable Resampler resampler;
    private int next;
    private int filled;
    private long inputSamples;

    SampleFeed(Recognizer recognizer, String name, RecognitionListener listener, int inputRate) {
        this.recognizer = recognizer;
        this.name = name;
        this.listener = listener;
        this.inputRate = inputRate;
        recognition = recognizer.newStream(name, listener);
        resampler = newResampler();
        waiting = new float[resampler == null ? BLOCK_SAMPLES : resampler.maxOutput(BLOCK_SAMPLES)];
    }

    /** Takes a block once {@link #runToBoundary} has used up the one before. */
    void load(float[] block, int length) {
        next = 0;
        inputSamples += length;
        if (resampler == null) {
            System.arraycopy(block, 0, waiting, 0, length);
            filled = length;
        } else {
            filled = resampler.push(block, 0, length, waiting);
        }
    }

    /** Recognises the loaded samples, and returns true if it stopped because an utterance or a silence ended. */
    boolean runToBoundary() {
        while (next < filled) {
            boolean wasInUtterance = !recognition.isAtBoundary();
            next += recognition.acceptUntilBoundary(waiting, next, filled - next);
            if (wasInUtterance && recognition.isAtBoundary()) {
                return true;
            }
        }
        return false;
    }

    /** Ends the utterance and goes on at a later input sample, which is a boundary. */
    void skipTo(long inputSample) {
        flushResampler();
        resampler = newResampler();
        inputSamples = inputSample;
        catchUpWithInput();
    }

    void finish() {
        flushResampler();
        recognition.close();
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(inputSamples);
        byte[] state = recognition.save();
        out.writeInt(state.length);
        out.write(state);
        // The boundary lies inside a block that the resampler has passed already.
        out.writeInt(filled - next);
        for (int i = next; i < filled; i++) {
            out.writeFloat(waiting[i]);
        }
        if (resampler != null) {
            resampler.save(out);
        }
    }

    /** @throws IOException if the model refuses the state; the feed then goes on at the right time, but afresh */
    void restore(DataInput in) throws IOException {
        inputSamples = in.readLong();
        byte[] state = new byte[in.readInt()];
        in.readFully(state);
        try {
            recognition = recognizer.resumeStream(name, listener, state);
        } catch (IOException refusal) {
            catchUpWithInput();
            throw refusal;
        }
        filled = in.readInt();
        for (int i = 0; i < filled; i++) {
            waiting[i] = in.readFloat();
        }
        if (resampler != null) {
            resampler.restore(in);
        }
    }

    /** Counts from the stream's start, so that rounding does not add up over many gaps. */
    private void catchUpWithInput() {
        recognition.skip(Math.max(0, inputSamples * recognizer.sampleRate() / inputRate - recognition.position()));
    }

    private void flushResampler() {
        if (resampler != null) {
            recognition.accept(waiting, 0, resampler.flush(waiting));
        }
    }

    private @Nullable Resampler newResampler() {
        return inputRate == recognizer.sampleRate() ? null : new Resampler(inputRate, recognizer.sampleRate());
    }
}
