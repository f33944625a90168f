package org.sonorant;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.pipeline.Capture;
import org.sonorant.internal.pipeline.EncoderRings;
import org.sonorant.internal.pipeline.Pipeline;
import org.sonorant.internal.pipeline.StageWatch;
import org.sonorant.internal.stream.Engine;

/**
 * A source that is being read before there is a recogniser for it, so that what is said while the model loads is kept.
 * A {@linkplain AudioSource#isLive live} source is buffered for 20 seconds, and any other waits. Any thread may use it.
 *
 * <pre>{@code
 * try (AudioCapture capture = AudioCapture.start(Microphone.open(), "microphone")) {
 *     Recognizer.english().start(capture, listener).await();
 * }
 * }</pre>
 */
public final class AudioCapture implements AutoCloseable {
    private final Capture capture;
    private final String name;
    private final AtomicBoolean taken = new AtomicBoolean();

    private AudioCapture(Capture capture, String name) {
        this.capture = capture;
        this.name = name;
    }

    /**
     * Starts to read a source on a thread of its own, and closes it at the end.
     *
     * @param name appears in the results
     */
    public static AudioCapture start(AudioSource source, String name) {
        return new AudioCapture(Capture.start(List.of(source), name), name);
    }

    /**
     * Ends the audio here, closes the source and returns at once. What was read is still recognised, even by a
     * recogniser that starts later, and its {@link Transcription} throws any error of the source.
     */
    @Override
    public void close() {
        capture.close();
    }

    Pipeline feed(Engine engine, EncoderRings rings, RecognitionListener listener) {
        if (taken.getAndSet(true)) {
            throw new IllegalStateException("the capture has been given to a recogniser already; start another");
        }
        return Pipeline.start(capture, Call.Plan.of(engine, name, listener), rings, StageWatch.NONE);
    }
}
