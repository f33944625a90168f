package org.sonorant.internal.call;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import org.sonorant.RecognitionListener;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.stream.Engine;

/** Decodes one recording on the caller's thread. */
public final class Recording {
    private static final Duration BLOCK = Duration.ofMillis(250);

    private final Call.Plan plan;
    private double seconds;

    public Recording(Call.Plan plan) {
        this.plan = plan;
    }

    public Recording(Recognizer recognizer, String name, RecognitionListener listener) {
        this(Call.Plan.of(Engine.of(recognizer), name, listener));
    }

    /** Does as {@link #decode(List, boolean)} with one channel of a file. */
    public void decode(AudioSource source) throws IOException {
        decode(List.of(source), true);
    }

    /**
     * Reads the channels to their end and closes them. If that fails, the words before it are delivered first.
     *
     * @param isFile whether all of the audio is at hand, so that chunks may wait for a batch. A pipe's words would wait too
     */
    public void decode(List<AudioSource> channels, boolean isFile) throws IOException {
        try (BlockReader reader = new BlockReader(channels, BLOCK, isFile)) {
            Call call = new Call(plan, reader.layout(), Call.Encoding.ALONE, Call.Saved.NOTHING);
            try {
                for (Block block; (block = reader.next()) != null; seconds = call.seconds()) {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new InterruptedIOException(plan.name() + ": interrupted before the end of the audio");
                    }
                    call.add(block, isFile ? plan.engine().batchFrames() : Call.AT_ONCE);
                    while (call.step()) {}
                }
            } catch (IOException e) {
                call.end(false);
                throw e;
            }
            call.end(true);
        }
    }

    /** Returns how much audio was decoded, also after a failure. */
    public double seconds() {
        return seconds;
    }
}
