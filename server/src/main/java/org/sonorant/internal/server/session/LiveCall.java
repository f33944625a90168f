package org.sonorant.internal.server.session;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.Probe;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.Call;

/** The call of a socket's live audio. Its messages become work, and only the session's work touches the call. */
public final class LiveCall {
    private static final Duration STALL = Duration.ofSeconds(1);
    private static final int ENDING_PAUSES_HEARD = 3;
    // A WAV header may not fit a shorter message.
    private static final int LONGEST_HEADER = 1024;

    private final Session session;
    private final RawFormat layout;
    private final String wayToSendAFile;
    // Only the protocol uses these four.
    private long receivedBytes;
    private long lastArrivedNanos;
    private Duration lastMessage = Duration.ZERO;
    private Optional<Duration> patience = Optional.empty();
    private Call.@Nullable Plan plan;
    private @Nullable Call call;
    private Call.Saved saved;
    private long takenBytes;

    /** Takes whether nothing but the client's word vouches for the layout. */
    public LiveCall(Session session, RawFormat layout, boolean isClaimed, String wayToSendAFile) {
        this.session = session;
        this.layout = layout;
        this.wayToSendAFile = wayToSendAFile;
        saved = new Call.Saved(List.of(), !isClaimed);
    }

    /** From within the work, and before any audio, takes what to listen for. */
    public void start(Call.Plan made) {
        plan = made;
        call();
    }

    /** Refuses a file that starts the stream in place of samples. A WAV header that agrees with the layout is only a click. */
    public void checkStart(byte[] message) throws Refusal {
        Optional<Probe> file = receivedBytes == 0 ? Probe.of(message) : Optional.empty();
        if (file.isEmpty()) {
            return;
        }
        Optional<RawFormat> wav = file.get().wavLayout();
        if (wav.isPresent() ? !wav.get().equals(layout) : !file.get().isWav() || message.length >= LONGEST_HEADER) {
            String what = wav.map(own ->
                            "a WAV file of " + own.sampleRate() + " Hz (" + own + "), but the stream is " + layout)
                    .orElse("the start of a compressed or other audio file");
            throw new Refusal(Refusal.Kind.BAD_AUDIO, "this is " + what + "; " + wayToSendAFile);
        }
    }

    /** Returns the work that a message of samples brings. */
    public Session.Work hear(byte[] samples) {
        Block block = new Block.Raw(layout, receivedBytes, ByteBuffer.wrap(samples));
        receivedBytes += samples.length;
        double seconds = (double) samples.length / layout.bytesPerFrame() / layout.sampleRate();
        long arrivedNanos = System.nanoTime();
        if (samples.length > 0) {
            // A client that sends at speaking pace is silent for as long as a message lasts. A whole clip is no sign of
            // that.
            boolean isPaced = !lastMessage.isZero() && arrivedNanos - lastArrivedNanos > lastMessage.toNanos() / 2;
            lastMessage = Duration.ofMillis((long) (1000 * seconds));
            lastArrivedNanos = arrivedNanos;
            patience = Optional.of(STALL.plus(isPaced || lastMessage.compareTo(STALL) < 0 ? lastMessage : STALL));
        }
        return new Session.Work() {
            private long startedNanos;

            @Override
            public boolean step() {
                if (startedNanos == 0) {
                    startedNanos = System.nanoTime();
                    call().add(block, Call.AT_ONCE);
                    takenBytes += samples.length;
                }
                if (call().step()) {
                    return true;
                }
                ServerMetrics metrics = session.sessions.metrics();
                metrics.audioDecoded(seconds * call().channels().size());
                metrics.messageDecoded(startedNanos - arrivedNanos, System.nanoTime() - startedNanos);
                return false;
            }
        };
    }

    /** Returns the work of silence that a client has not sent. Only so much of it is decoded as ends any utterance. */
    public Session.Work passSilence(double seconds) {
        long frames = Math.round(seconds * layout.sampleRate());
        long first = receivedBytes / layout.bytesPerFrame();
        receivedBytes += frames * layout.bytesPerFrame();
        patience = Optional.of(STALL);
        return new Session.Work() {
            private boolean hasBegun;

            @Override
            public boolean step() {
                if (!hasBegun) {
                    hasBegun = true;
                    RecognizerOptions options =
                            Objects.requireNonNull(plan).engine().options();
                    long millis = Math.min(
                            options.longestUtterance().toMillis(),
                            ENDING_PAUSES_HEARD * options.endingPause().toMillis());
                    int heard = (int) Math.min(frames, (millis + STALL.toMillis()) * layout.sampleRate() / 1000);
                    float[][] zeros = new float[call().channels().size()][heard];
                    call().add(new Block.Split(Block.Layout.raw(layout), first, heard, zeros), Call.AT_ONCE);
                    takenBytes += frames * layout.bytesPerFrame();
                }
                boolean hasMore = call().step();
                if (!hasMore) {
                    call().skipTo(first + frames);
                }
                return hasMore;
            }
        };
    }

    /** Returns how long the latest message lasts. */
    public Duration lastMessage() {
        return lastMessage;
    }

    /** Tells whether the audio so far ends within a sample. */
    public boolean isWithinFrame() {
        return receivedBytes % layout.bytesPerFrame() != 0;
    }

    /** Tells, once after each message, that the next is overdue. The last words would otherwise wait for ever. */
    public boolean hasStalled(Duration moment) {
        patience = patience.map(left -> left.minus(moment));
        boolean hasStalled = patience.filter(Duration::isNegative).isPresent();
        patience = hasStalled ? Optional.empty() : patience;
        return hasStalled;
    }

    /** From within the work, tells whether any audio has been taken. */
    public boolean hasAudio() {
        return takenBytes > 0;
    }

    /** From within the work, ends the utterances. */
    public void flush() {
        call().flush();
    }

    /** From within the work, lets go of all but a few KB until more audio comes. */
    public void rest() {
        if (call != null) {
            Call resting = call;
            resting.flush();
            saved = new Call.Saved(
                    resting.channels().stream()
                            .map(number -> resting.save(number).orElseThrow())
                            .toList(),
                    resting.isJudged());
            call = null;
        }
    }

    /** From within the work, ends the audio. */
    public void end(boolean isWhole) {
        call().end(isWhole);
    }

    /** From within the work, listens for what another plan does from the next utterance on. */
    public void switchTo(Call.Plan other) {
        plan = other;
        call().switchTo(other.engine().task());
    }

    private Call call() {
        if (call == null) {
            call = new Call(Objects.requireNonNull(plan), Block.Layout.raw(layout), session.encoding(), saved);
            call.skipTo(takenBytes / layout.bytesPerFrame());
        }
        return call;
    }
}
