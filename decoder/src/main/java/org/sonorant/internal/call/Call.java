package org.sonorant.internal.call;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.audio.RawDoubt;
import org.sonorant.internal.frontend.EncoderStream;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.task.Task;

/**
 * One recording or live call: a stream for each channel that is heard, and the warnings about its audio. The channels go
 * in step, so their events come in the same order however the audio is cut. It has no thread, and serves one at a time.
 *
 * <pre>{@code
 * call.add(block, Call.AT_ONCE);
 * while (call.step()) {}
 * }</pre>
 */
public final class Call {
    /** For {@link #add}: each chunk is decoded as soon as it is whole. */
    public static final int AT_ONCE = 1;

    // So that a lane can soon turn to another call.
    private static final int STEPS_A_SECOND = 4;

    /** Hears what happens in a call. A channel's number counts from 1, and is 0 for the mix. */
    public interface Listener {
        RecognitionListener of(int channel);

        /** Returns what a channel's events call their stream. */
        default String streamName(String call, int channel) {
            return call;
        }

        /** Hears that an utterance or some seconds of silence have ended, and that the channel can be saved. */
        default void onBoundary(int channel) {}

        /** Hears, where there are several channels, that all are decoded up to a time. */
        default void onProgress(double seconds) {}

        /** Hears that another model saved a channel, which goes on without what it had learned of its speaker. */
        default void onStateUnusable() {}
    }

    /** What to listen for, and who hears of it. */
    public record Plan(Engine engine, String name, ChannelChoice channels, Listener listener, Warnings warnings) {
        /** Returns the plan for a source that is one channel, and whose owner hears its warnings. */
        public static Plan of(Engine engine, String name, RecognitionListener listener) {
            return new Plan(engine, name, ChannelChoice.MIXED, channel -> listener, Warnings.unheard());
        }
    }

    /** Has chunks encoded on another thread. The next step waits for that, unless the call's owner puts it off until then. */
    public interface Encoding {
        /** Leaves them to the call's own thread, as suits a file, which fills a batch by itself. */
        Encoding ALONE = ready -> CompletableFuture.completedFuture(true);

        CompletableFuture<?> start(List<EncoderStream> ready);
    }

    /** Where a call goes on, and whether its first seconds have been checked against its format. */
    public record Saved(List<SavedChannel> channels, boolean isJudged) {
        public static final Saved NOTHING = new Saved(List.of(), false);
    }

    private final Plan plan;
    private final Block.Layout layout;
    private final Encoding encoding;
    private final List<Channel> channels = new ArrayList<>();
    private @Nullable RawDoubt doubt;
    private @Nullable Block block;
    private @Nullable CompletableFuture<?> encoded;
    private int gatheredFrames = AT_ONCE;
    private long position;

    public Call(Plan plan, Block.Layout layout, Encoding encoding, Saved from) {
        this.plan = plan;
        this.layout = layout;
        this.encoding = encoding;
        Iterator<SavedChannel> saved = from.channels().iterator();
        for (int number : plan.channels().numbers(layout.format().channels())) {
            channels.add(new Channel(plan, layout, number, saved.hasNext() ? saved.next() : SavedChannel.UNSTARTED));
        }
        doubt = layout.isSplit() || from.isJudged() ? null : plan.warnings().doubt(layout.format());
    }

    /**
     * Takes a block, once {@link #step} has used up the one before.
     *
     * @param frames how many frames of features may gather before they are encoded. Where more audio is at hand, a
     *     {@linkplain Engine#batchFrames batch} costs least
     */
    public void add(Block next, int frames) {
        skipTo(next.firstFrame());
        block = next;
        gatheredFrames = Math.max(AT_ONCE, frames);
        if (doubt != null && next instanceof Block.Raw raw) {
            doubt.add(raw.bytes());
        }
    }

    /** Makes the spectra of the next chunk and starts its encoding, or searches that chunk. Tells whether more is left. */
    public boolean step() {
        if (encoded != null) {
            encoded.join();
            encoded = null;
            channels.forEach(channel -> channel.stream().decode());
            noteBoundaries();
            noteProgress();
        } else if (block != null) {
            take(block);
            if (waitingFrames() >= gatheredFrames) {
                List<EncoderStream> ready = channels.stream()
                        .flatMap(channel -> channel.stream().ready().stream())
                        .toList();
                encoded = (ready.isEmpty() ? Encoding.ALONE : encoding).start(ready);
            } else if (plan.engine().batchFrames() == 1) {
                noteProgress();
            }
        }
        return encoded != null || block != null;
    }

    /** Tells whether the next step is the search of a chunk. */
    public boolean isEncoding() {
        return encoded != null;
    }

    /** Ends the utterances and passes over a gap, so that later times stay true. */
    public void skipTo(long frame) {
        channels.forEach(channel -> channel.skipTo(frame));
        position = frame;
    }

    /** Does as {@link #skipTo} where live audio was dropped, and tells the listeners. */
    public void loseUpTo(long frame) {
        double start = seconds();
        if (frame > position) {
            skipTo(frame);
            channels.forEach(channel -> channel.reportLoss(start, seconds()));
        }
    }

    /** Ends the utterances, and goes on. */
    public void flush() {
        for (Channel channel : channels) {
            channel.stream().skip(0);
            channel.hasReachedBoundary();
        }
    }

    /** Sends the last words and, unless an error has ended the audio and says enough, the last warnings. */
    public void end(boolean isWhole) {
        channels.forEach(channel -> channel.stream().end());
        judgeFormat();
        if (isWhole && !layout.isSplit()) {
            plan.warnings().judgeSamples(channels, plan.channels().isEach());
        }
        // A client that has sent next to nothing knows that.
        long sent = channels.get(0).stream().input().levels().samples();
        if (isWhole
                && (layout.isSplit()
                        || sent
                                >= Warnings.SHORTEST_WORD_SECONDS
                                        * layout.format().sampleRate())) {
            plan.warnings()
                    .explainSilence(
                            channels, seconds(), plan.engine().task().grammar().isPresent());
        }
    }

    /** Tells whether the first seconds of a client's bytes have been checked against their format. */
    public boolean isJudged() {
        return doubt == null || doubt.hasJudged();
    }

    /** Checks them now, however few they are, and no later ones. */
    public void judgeFormat() {
        if (doubt != null) {
            doubt.end();
            doubt = null;
        }
    }

    /** Returns a channel as it is now, if that is at a boundary. */
    public Optional<SavedChannel> save(int number) {
        return channels.stream()
                .filter(channel ->
                        channel.number() == number && channel.stream().isAtBoundary())
                .findFirst()
                .map(Channel::save);
    }

    /** Makes it listen for something else from the next utterance on. Any thread may call this. */
    public void switchTo(Task task) {
        channels.forEach(channel -> channel.stream().switchTo(task));
    }

    /** Returns the numbers of the channels that are heard. */
    public List<Integer> channels() {
        return channels.stream().map(Channel::number).toList();
    }

    /** Returns how many finals all channels have sent. */
    public long utterances() {
        return channels.stream()
                .mapToLong(channel -> channel.stream().utterances())
                .sum();
    }

    /** Returns how far the blocks have been taken. */
    public double seconds() {
        return (double) position / layout.format().sampleRate();
    }

    /** Goes a spectrum at a time, so that no audio of the next utterance slips in before a boundary is seen. */
    private void take(Block audio) {
        long end = Math.min(audio.endFrame(), position + layout.format().sampleRate() / STEPS_A_SECOND);
        do {
            position = Math.min(end, position + channels.get(0).stream().inputStep());
            for (int index = 0; index < channels.size(); index++) {
                audio.give(channels.get(index).stream().input(), index, position);
            }
            if (waitingFrames() == 0) {
                noteBoundaries();
            }
        } while (position < end && waitingFrames() < gatheredFrames);
        block = position == audio.endFrame() ? null : audio;
    }

    private int waitingFrames() {
        int most = 0;
        for (Channel channel : channels) {
            most = Math.max(most, channel.stream().waitingFrames());
        }
        return most;
    }

    private void noteBoundaries() {
        for (Channel channel : channels) {
            if (channel.hasReachedBoundary()) {
                plan.listener().onBoundary(channel.number());
            }
        }
    }

    private void noteProgress() {
        if (channels.size() > 1) {
            plan.listener().onProgress(seconds());
        }
    }
}
