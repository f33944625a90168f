package org.sonorant.internal.kafka.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonorant.Recognizer;
import org.sonorant.audio.RawFormat;
import org.sonorant.audio.TruncatedAudioException;
import org.sonorant.internal.kafka.intake.Block;
import org.sonorant.internal.kafka.intake.FormatDoubt;
import org.sonorant.internal.kafka.intake.Intake;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.Progress;
import org.sonorant.internal.kafka.record.Progress.SavedChannel;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.options.Recognizers;

/**
 * Decodes the records of one stream, a block at a step. A decoder that is made from a checkpoint's state, and given the
 * records from that state's offset on, makes exactly the later results.
 */
public final class StreamDecoder implements AutoCloseable {
    private final StreamStart start;
    private final Opening opening;
    private final Channel.Shared shared;
    private final Intake intake;
    private final List<Channel> channels = new ArrayList<>();
    private final List<Supplier<StreamEvent>> results = new ArrayList<>();
    private final List<DeadLetter> letters = new ArrayList<>();
    private AudioRecord record;
    private long refusedThrough;
    private @Nullable FormatDoubt doubt;
    private @Nullable DeadLetter damage;
    private long frames;
    private double seconds;

    /** Makes the stream's recogniser, which may take a while if it has words or a grammar. */
    public StreamDecoder(Recognizers recognizers, StreamStart start, StreamOutput output) throws IOException {
        this.start = start;
        record = start.first();
        refusedThrough = start.refusedThrough();
        frames = start.progress().mark().frame();
        start.warnings().forEach(this::warn);
        Opening usable = start.progress().opening();
        Recognizer recognizer = recognizers.plain();
        try {
            recognizer = recognizers.of(usable.options(), start.isResumed() ? line -> {} : this::warn);
        } catch (BadOptionException e) {
            warn(e.getMessage() + " (the stream goes on without its words, spots and grammar)");
            usable = usable.uncustomised();
        }
        opening = usable;
        String name = record.stream();
        shared = new Channel.Shared(
                recognizer,
                name,
                new EventWriter(name, opening),
                !opening.options().spots().isEmpty(),
                output,
                this::warn);
        intake = Intake.open(start);
        if (!start.progress().isJudged()) {
            doubt = new FormatDoubt(name, opening.options().layout().orElseThrow());
        }
    }

    /** Takes a record, once {@link #step} has used up the one before. */
    public void take(AudioRecord next) {
        record = next;
        if (!letters.isEmpty()) {
            checkpoint();
        }
        try {
            intake.take(next);
        } catch (BadRecordException e) {
            refuse(next, String.valueOf(e.getMessage()));
        }
    }

    /** Reports a record at once, and leaves the utterance undisturbed. */
    public void refuse(AudioRecord refused, String reason) {
        if (refused.offset() > refusedThrough) {
            refusedThrough = refused.offset();
            letters.add(DeadLetter.refusing(refused.source(), reason));
            checkpoint();
        }
    }

    /** Notes that no record will follow. Then come the last steps, and {@link #finish}. */
    public void endInput() {
        intake.end();
    }

    /** Decodes a block, and returns false if there was none. */
    public boolean step() {
        try {
            Block block = intake.next();
            if (block != null) {
                decode(block);
            }
            return block != null;
        } catch (IOException e) {
            boolean mayBeAPiece = start.isWholeFile() && e instanceof TruncatedAudioException;
            String hint = mayBeAPiece ? "; to send a file in pieces, give the first the header format=file" : "";
            // It waits for the last checkpoint, as a resumed stream would meet the damage again.
            damage = DeadLetter.refusing(start.first().source(), e.getMessage() + hint);
            return false;
        }
    }

    /**
     * Ends the stream, all of whose records lie before {@code nextOffset}.
     *
     * @param endEvent the reason, if an event is to tell of the end
     */
    public void finish(long nextOffset, Optional<Ending> endEvent) {
        judgeFormat();
        channels.forEach(channel -> results.addAll(channel.finish()));
        Optional.ofNullable(damage).ifPresent(letters::add);
        long utterances = channels.isEmpty()
                ? start.progress().channels().stream()
                        .mapToLong(SavedChannel::utterances)
                        .sum()
                : channels.stream().mapToLong(Channel::utterances).sum();
        endEvent.map(reason -> shared.events().end(reason, seconds(), utterances))
                .ifPresent(end -> results.add(() -> end));
        handOver(SavedStream.startingAt(nextOffset), true);
    }

    @Override
    public void close() {
        intake.close();
    }

    private void decode(Block block) throws BadOptionException {
        if (channels.isEmpty()) {
            openChannels(block.layout());
        }
        double rate = block.layout().sampleRate();
        if (block.firstFrame() > frames) {
            passGap(block.firstFrame(), rate);
        }
        frames += block.frames();
        seconds = frames / rate;
        shared.output()
                .onAudio(block.frames() / rate, channels.stream().anyMatch(channel -> channel.position() < frames));
        if (doubt != null && doubt.add(block)) {
            judgeFormat();
            checkpoint();
        }
        for (Channel channel : channels) {
            while (channel.runToBoundary(block)) {
                results.addAll(channel.save(intake.mark()));
                checkpoint();
            }
        }
    }

    private void openChannels(RawFormat layout) throws BadOptionException {
        ChannelChoice choice = opening.options().channel();
        // A file's reader has picked the one channel already.
        boolean isPicked = opening.options().layout().isEmpty() && !choice.isEach();
        List<SavedChannel> saved = start.progress().channels();
        for (int number : (isPicked ? ChannelChoice.MIXED : choice).among(layout.channels())) {
            SavedChannel from = channels.size() < saved.size() ? saved.get(channels.size()) : SavedChannel.UNSTARTED;
            channels.add(
                    new Channel(shared, layout, number, from, start.progress().mark()));
        }
    }

    /** All channels are saved after the gap, and the format is judged, so that no replay comes by it again. */
    private void passGap(long nextFrame, double rate) {
        letters.add(DeadLetter.gapBefore(record, frames / rate, nextFrame / rate));
        frames = nextFrame;
        judgeFormat();
        for (Channel channel : channels) {
            channel.skipTo(nextFrame);
            results.addAll(channel.save(intake.mark()));
        }
        checkpoint();
    }

    private void judgeFormat() {
        if (doubt != null) {
            doubt.judge().ifPresent(this::warn);
            doubt = null;
        }
    }

    private void warn(String reason) {
        letters.add(DeadLetter.warning(start.first(), reason));
    }

    /** A resumed stream may end without another block. */
    private double seconds() {
        return opening.options()
                .layout()
                .map(layout -> (double) frames / layout.sampleRate())
                .orElse(seconds);
    }

    private void checkpoint() {
        Progress from = start.progress();
        // The judgement of the format needs the stream's first seconds again.
        Mark mark = doubt != null
                ? from.mark()
                : channels.stream()
                        .map(Channel::mark)
                        .min(Comparator.comparingLong(Mark::offset))
                        .orElse(from.mark());
        List<SavedChannel> saved = channels.isEmpty()
                ? from.channels()
                : channels.stream().map(Channel::saved).toList();
        handOver(new Progress(opening, mark, doubt == null, saved).toState(refusedThrough), false);
    }

    private void handOver(SavedStream state, boolean isLast) {
        shared.output().onCheckpoint(new Draft(List.copyOf(results), List.copyOf(letters), state, isLast));
        results.clear();
        letters.clear();
    }
}
