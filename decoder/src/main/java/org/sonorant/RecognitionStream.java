package org.sonorant;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.frontend.FeatureStream;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.stream.FrameDecoder;
import org.sonorant.internal.stream.PushedAudio;
import org.sonorant.internal.stream.Section;
import org.sonorant.internal.stream.StateCodec;

/**
 * Recognises audio that you push, on your thread. The listener is called before {@code accept} returns, and hears the
 * same events however the audio is cut into chunks, even within a sample. Use a stream from one thread at a time.
 */
public final class RecognitionStream implements AutoCloseable {
    private final FrameDecoder decoder;
    private final FeatureStream features;
    private final StateCodec states;
    private final int sampleRate;
    private final int stepSamples;
    private final AtomicReference<State> state = new AtomicReference<>(State.OPEN);
    private PushedAudio input;

    private enum State {
        OPEN,
        BUSY,
        CLOSED
    }

    private interface Slice {
        void accept(int offset, int length);
    }

    RecognitionStream(
            Engine engine,
            StateCodec states,
            String name,
            RawFormat format,
            int channel,
            RecognitionListener listener) {
        this.states = states;
        decoder = engine.newFrameDecoder(
                Objects.requireNonNull(name, "name"), Objects.requireNonNull(listener, "listener"));
        features = engine.newFeatureStream(decoder);
        sampleRate = engine.sampleRate();
        stepSamples = engine.model().frontEnd().spectrum().stepSamples();
        input = new PushedAudio(format, channel, sampleRate, this::hear);
    }

    /** Returns the layout of its audio. Unless one was given, that is {@code s16le}, mono, at the recogniser's rate. */
    public RawFormat format() {
        return input.format();
    }

    /** Takes bytes in the stream's {@linkplain #format format}. */
    public void accept(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        enter();
        input.accept(bytes, offset, length);
        leave();
    }

    /** Takes 16-bit samples, with the rate and the interleaved channels of the stream's {@linkplain #format format}. */
    public void accept(short[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        enter();
        input.accept(samples, offset, length);
        leave();
    }

    /** Takes samples between -1 and 1, with the rate and the interleaved channels of the stream's {@linkplain #format format}. */
    public void accept(float[] samples, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, samples.length);
        enter();
        input.accept(samples, offset, length);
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
        input.breakOff(lostSamples);
        endUtterance();
        features.skip(input.gapAfter(features.position()));
        decoder.resumeAt(features.position());
        leave();
    }

    /**
     * Listens for what another recogniser does, from the next utterance on. The listener may call this. A saved stream
     * does not remember it, and goes on with the recogniser that resumes it.
     *
     * @throws IllegalArgumentException unless both recognisers come from the same loading of a model
     */
    public void switchTo(Recognizer other) {
        decoder.switchTo(other.task());
    }

    /** Returns how many samples of a channel were accepted or skipped, also before the stream was resumed. */
    public long position() {
        return input.position();
    }

    /** Returns the {@linkplain #position position} in bytes of its format, with those of an unfinished sample. */
    public long bytePosition() {
        return input.bytePosition();
    }

    /** Tells whether the stream is between utterances, where it can be saved. */
    public boolean isAtBoundary() {
        return decoder.isBetweenUtterances();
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
        return states.save(features, decoder, input.isPlain() ? List.of() : List.of(inputSection()));
    }

    /** Ends the audio and sends the last words. It does nothing the second time, or after the listener has thrown. */
    @Override
    public void close() {
        if (state.getAndSet(State.CLOSED) == State.OPEN) {
            input.end();
            endUtterance();
        }
    }

    void restore(byte[] saved) throws IOException {
        PushedAudio fresh = input;
        states.restore(saved, features, decoder, List.of(inputSection()));
        if (input == fresh) {
            input.restartAt(features.position() * format().sampleRate() / sampleRate);
        }
    }

    private Section inputSection() {
        return new Section("input", true, input::save, in -> input = PushedAudio.restore(in, sampleRate, this::hear));
    }

    /** Takes samples at the model's rate. */
    private void hear(float[] samples, int offset, int length) {
        decoder.hear(features.position(), samples, offset, length);
        features.queue(samples, offset, length);
    }

    private int untilBoundary(int offset, int length, int frameSize, Slice slice) {
        requireOpen(state.get());
        // One step yields at most one frame of features, so none of the next utterance can slip in.
        int step = input.framesWithin(stepSamples) * frameSize;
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

    private void endUtterance() {
        features.flush();
        decoder.endUtterance(features.position());
    }

    private void enter() {
        requireOpen(state.compareAndExchange(State.OPEN, State.BUSY));
    }

    /** Sends the events that are due. A listener may have closed it meanwhile. */
    private void leave() {
        features.drain();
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
