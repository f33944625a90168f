package org.sonorant.internal.server.session;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.ChannelChoice;

/** The recognition streams of one session, one for each channel that is heard. Only the session's work may call it. */
public final class Decoding {
    // Less than the encoder's chunk, so a step runs the encoder at most once for each channel.
    private static final Duration LIVE_STEP = Duration.ofMillis(100);
    // A whole batch would keep a live stream from the lane for too long.
    private static final int FILE_STEPS_IN_A_BATCH = 4;

    /**
     * What to listen for, and who hears of it.
     *
     * @param name appears in the events
     * @param listeners gives the listener of a channel's number, which is 0 for the mix
     */
    public record Plan(
            Recognizer recognizer, String name, ChannelChoice channels, IntFunction<RecognitionListener> listeners) {}

    private final ServerMetrics metrics;
    private final RawFormat layout;
    private final int stepBytes;
    private final List<RecognitionStream> streams = new ArrayList<>();

    public Decoding(Session session, Plan plan, RawFormat layout) throws BadOptionException {
        metrics = session.sessions.metrics();
        this.layout = layout;
        Duration fileStep = plan.recognizer().batchLength().dividedBy(FILE_STEPS_IN_A_BATCH);
        Duration step = session.isFile() && fileStep.compareTo(LIVE_STEP) > 0 ? fileStep : LIVE_STEP;
        stepBytes = (int) step.multipliedBy(layout.sampleRate()).toSeconds() * layout.bytesPerFrame();
        for (int channel : plan.channels().among(layout.channels())) {
            streams.add(ChannelChoice.open(
                    plan.recognizer(),
                    plan.name(),
                    layout,
                    channel,
                    plan.listeners().apply(channel)));
        }
    }

    /** Decodes the next step's worth of some bytes, and tells whether more are left. */
    public boolean step(ByteBuffer audio) {
        int count = Math.min(audio.remaining(), stepBytes);
        for (RecognitionStream stream : streams) {
            stream.accept(audio.array(), audio.arrayOffset() + audio.position(), count);
        }
        metrics.audioDecoded((double) count * streams.size() / layout.bytesPerFrame() / layout.sampleRate());
        return audio.position(audio.position() + count).hasRemaining();
    }

    public double seconds() {
        return (double) streams.get(0).position() / layout.sampleRate();
    }

    /** Ends the utterances, and keeps the streams. */
    public void flush() {
        streams.forEach(RecognitionStream::flush);
    }

    /** Ends the audio. */
    public void end() {
        streams.forEach(RecognitionStream::close);
    }
}
