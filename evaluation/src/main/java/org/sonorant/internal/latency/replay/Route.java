package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.pipeline.StageWatch;

/** A way from audio to events. Several threads may each play a stream. */
public interface Route extends AutoCloseable {
    /**
     * What a route is like.
     *
     * @param stages in the order that the audio takes
     */
    record Layout(String name, int sampleRate, List<String> stages) {}

    Layout layout();

    /** Starts a replay, whose stages report to a watch. */
    void begin(StageWatch watch, Duration chunk) throws IOException, InterruptedException;

    /** Plays a source to its end. Its last events may come later. */
    void play(AudioSource source, RecognitionListener listener) throws IOException, InterruptedException;

    /** Waits for the last event of all that was played. */
    void drain() throws IOException, InterruptedException;

    @Override
    void close() throws IOException;
}
