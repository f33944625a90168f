package org.sonorant;

import java.util.Objects;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;

/**
 * Recognises samples that you push, on your thread. The listener is called before {@link #accept} returns, and hears
 * the same events however the audio is cut into chunks. Use a stream from one thread at a time.
 */
public final class RecognitionStream implements AutoCloseable {
    private final FrameDecoder decoder;
    private final FeatureStream features;
    private State state = State.OPEN;

    private enum State {
        OPEN,
        BUSY,
        CLOSED
    }

    RecognitionStream(Engine engine, String name, RecognitionListener listener) {
        decoder = engine.newFrameDecoder(name, listener);
        features = engine.newFeatureStream(decoder);
    }

    /** Takes mono samples between -1 and 1, at {@link Recognizer#sampleRate()}. */
    public void accept(float[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        if (state != State.OPEN) {
            throw new IllegalStateException(
                    state == State.CLOSED
                            ? "the stream is closed; open a new one"
                            : "the stream is inside its listener, or that has thrown; open a new one");
        }
        state = State.BUSY;
        features.accept(samples, offset, length);
        state = State.OPEN;
    }

    /** Ends the audio and sends the last words. It does nothing the second time, or after the listener has thrown. */
    @Override
    public void close() {
        boolean open = state == State.OPEN;
        state = State.CLOSED;
        if (open) {
            features.flush();
            decoder.endUtterance(features.position());
        }
    }
}
