package org.sonorant;

import java.io.IOException;
import java.time.Duration;
import org.sonorant.internal.pipeline.Pipeline;

/**
 * A source that is being recognised in the background. Any thread may use it. An exception of the source or the
 * listener ends it, and is thrown as it is by {@link #await()} or else by {@link #close}.
 */
public final class Transcription implements AutoCloseable {
    private final Pipeline pipeline;

    Transcription(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /**
     * Waits until the source has ended, or this is closed, and the listener has heard the last event.
     *
     * @throws IOException if the source failed; the words before that have been delivered
     * @throws InterruptedException if the waiting thread is interrupted; recognition goes on
     * @throws IllegalStateException if the listener calls it
     */
    public void await() throws IOException, InterruptedException {
        pipeline.await();
    }

    /** Does as {@link #await()}, but returns false if the last event has not been heard within a time. */
    public boolean await(Duration timeout) throws IOException, InterruptedException {
        return pipeline.await(timeout);
    }

    /**
     * Does as {@link RecognitionStream#switchTo}, from the next utterance that the search has not begun. A listener is
     * behind the search, so for a file, which is not read at speaking pace, use a stream instead.
     */
    public void switchTo(Recognizer other) {
        pipeline.switchTo(other.task());
    }

    /**
     * Stops reading, closes the source, delivers the words of all that was read, and waits for the threads to end.
     * Called from the listener it returns at once, and the last events follow.
     *
     * <p>A waiting read is interrupted. One that heeds neither this nor the closing of its source, as on
     * {@code System.in}, is left behind on a daemon thread.
     *
     * @throws IOException if the source failed and no call has thrown that yet
     */
    @Override
    public void close() throws IOException {
        pipeline.close();
    }
}
