package org.sonorant;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.stream.PulledStream;

/**
 * Recognises audio that you push, on your thread. The listener is called before {@code accept} returns, and hears the
 * same events however the audio is cut into chunks, even within a sample. Use a stream from one thread at a time.
 */
public final class RecognitionStream implements AutoCloseable {
    private final PulledStream stream;
    private final AtomicReference<State> state = new AtomicReference<>(State.OPEN);

    private enum State {
        OPEN,
        BUSY,
        CLOSED
    }

    private interface Slice {
        void accept(int offset, int length);
    }

    RecognitionStream(PulledStream stream) {
        this.stream = stream;
    }

    /** Returns the layout of its audio. Unless one was given, that is {@code s16le}, mono, at the recogniser's rate. */
    public RawFormat format() {
        return stream.input().format();
    }

    /** Takes bytes in the stream's {@linkplain #format format}. */
    public void accept(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        enter();
        stream.input().accept(bytes, offset, length);
        leave();
    }

    /** Takes 16-bit samples, with the rate and the interleaved channels of the stream's {@linkplain #format format}. */
    public void accept(short[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        enter();
        stream.input().accept(samples, offset, length);
        leave();
    }

    /** Takes samples between -1 and 1, with the rate and the interleaved channels of the stream's {@linkplain #format format}. */
    public void accept(float[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        enter();
        stream.input().accept(samples, offset, length);
        leave();
    }

    /**
     * Takes samples as {@link #accept(float[], int, int)} does, but stops where an utterance or a few seconds of silence
     * end, so that the stream can be {@linkplain #save saved} there.
     *
     * @return how many samples it took
     */
    public int acceptUntilBoundary(float[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        return untilBoundary(offset, length, format().channels(), (at, count) -> accept(samples, at, count));
    }

    /** Does as {@link #acceptUntilBoundary(float[], int, int)} with 16-bit samples. */
    public int acceptUntilBoundary(short[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        return untilBoundary(offset, length, format().channels(), (at, count) -> accept(samples, at, count));
    }

    /** Does as {@link #acceptUntilBoundary(float[], int, int)} with bytes, and returns how many of them it took. */
    public int acceptUntilBoundary(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        return untilBoundary(offset, length, format().bytesPerFrame(), (at, count) -> accept(bytes, at, count));
    }

    /** Ends the utterance now, as when a push-to-talk key is let go. Its final is sent, and the stream goes on. */
    public void flush() {
        skip(0);
    }

    /** Ends the utterance and passes over lost samples, counted in one channel, so that later times stay true. */
    public void skip(long lostSamples) {
        if (lostSamples < 0) {
            throw new IllegalArgumentException("a stream can't skip back by " + -lostSamples + " samples");
        }
        enter();
        stream.skip(lostSamples);
        leave();
    }

    /**
     * Listens for what another recogniser does, from the next utterance on. The listener may call this. A saved stream
     * does not remember it, and goes on with the recogniser that resumes it.
     *
     * @throws IllegalArgumentException unless both recognisers come from the same loading of a model
     */
    public void switchTo(Recognizer other) {
        stream.switchTo(other.task());
    }

    /** Returns how many samples of a channel were accepted or skipped, also before the stream was resumed. */
    public long position() {
        return stream.input().position();
    }

    /** Returns the {@linkplain #position position} in bytes of its format, with those of an unfinished sample. */
    public long bytePosition() {
        return stream.input().bytePosition();
    }

    /** Tells whether the stream is between utterances, where it can be saved. */
    public boolean isAtBoundary() {
        return stream.isAtBoundary();
    }

    /**
     * Returns the stream as a small value for {@link Recognizer#resumeStream}. The stream itself goes on.
     *
     * @throws IllegalStateException unless it {@linkplain #isAtBoundary is at a boundary}
     */
    public byte[] save() {
        requireOpen(state.get());
        if (!isAtBoundary()) {
            throw new IllegalStateException("the stream is inside an utterance; feed it with acceptUntilBoundary");
        }
        return stream.save();
    }

    /** Ends the audio and sends the last words. It does nothing the second time, or after the listener has thrown. */
    @Override
    public void close() {
        if (state.getAndSet(State.CLOSED) == State.OPEN) {
            stream.end();
        }
    }

    private int untilBoundary(int offset, int length, int frameSize, Slice slice) {
        requireOpen(state.get());
        // One step yields at most one frame of features, so none of the next utterance can slip in.
        int step = stream.inputStep() * frameSize;
        int taken = 0;
        while (taken < length) {
            boolean wasInUtterance = !isAtBoundary();
            int count = Math.min(step, length - taken);
            slice.accept(offset + taken, count);
            taken += count;
            if (wasInUtterance && isAtBoundary()) {
                break;
            }
        }
        return taken;
    }

    private void enter() {
        requireOpen(state.compareAndExchange(State.OPEN, State.BUSY));
    }

    /** Sends the events that are due. A listener may have closed it meanwhile. */
    private void leave() {
        stream.decode();
        state.compareAndSet(State.BUSY, State.OPEN);
    }

    private static void requireOpen(@Nullable State found) {
        if (found != State.OPEN) {
            throw new IllegalStateException(
                    found == State.CLOSED
                            ? "the stream is closed; open a new one"
                            : "the stream is in use by its listener or another thread, or its listener has thrown; give each thread a stream of its own");
        }
    }
}
