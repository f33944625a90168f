package org.sonorant.internal.kafka.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.internal.audio.SampleFeed;

/** A recognition stream behind its feed of samples. It stops at each boundary, so that both can be saved. */
final class ResumableStream {
    static final int BLOCK_SAMPLES = 1024;

    private final Recognizer recognizer;
    private final String name;
    private final RecognitionListener listener;
    private final SampleFeed feed;
    private RecognitionStream recognition;

    ResumableStream(Recognizer recognizer, String name, RecognitionListener listener, int inputRate) {
        this.recognizer = recognizer;
        this.name = name;
        this.listener = listener;
        recognition = recognizer.newStream(name, listener);
        feed = new SampleFeed(inputRate, recognizer.sampleRate(), BLOCK_SAMPLES);
    }

    /** Takes a block once {@link #runToBoundary} has used up the one before. */
    void load(float[] block, int length) {
        feed.load(block, length);
    }

    /** Recognises the loaded samples, and returns true if it stopped because an utterance or a silence ended. */
    boolean runToBoundary() {
        while (!feed.isUsedUp()) {
            boolean wasInUtterance = !recognition.isAtBoundary();
            feed.offerTo(recognition::acceptUntilBoundary);
            if (wasInUtterance && recognition.isAtBoundary()) {
                return true;
            }
        }
        return false;
    }

    /** Ends the utterance and goes on at a later input sample, which is a boundary. */
    void skipTo(long inputSample) {
        feed.flushTo(recognition::accept);
        feed.restartAt(inputSample);
        recognition.skip(feed.gapAfter(recognition.position()));
    }

    void finish() {
        feed.flushTo(recognition::accept);
        recognition.close();
    }

    void save(DataOutput out) throws IOException {
        out.writeLong(feed.inputPosition());
        byte[] state = recognition.save();
        out.writeInt(state.length);
        out.write(state);
        // The boundary lies inside a block that the resampler has passed already.
        feed.save(out);
    }

    /** Goes on from a saved state. If the model refuses it, this throws, and goes on at the right time but afresh. */
    void restore(DataInput in) throws IOException {
        feed.restartAt(in.readLong());
        byte[] state = new byte[in.readInt()];
        in.readFully(state);
        try {
            recognition = recognizer.resumeStream(name, listener, state);
        } catch (IOException refusal) {
            recognition.skip(feed.gapAfter(recognition.position()));
            throw refusal;
        }
        feed.restore(in);
    }
}
