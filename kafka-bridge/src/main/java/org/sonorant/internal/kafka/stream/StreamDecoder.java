package org.sonorant.internal.kafka.stream;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.TruncatedAudioException;
import org.sonorant.internal.call.Block;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.SavedChannel;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.kafka.intake.Intake;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.Mark;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.Progress;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.stream.Engine;

/**
 * Gives the records of one stream to a call, and makes a checkpoint at each of its boundaries. A decoder that is made from
 * a checkpoint's state, and given the records from that state's offset on, makes exactly the later results.
 */
public final class StreamDecoder implements Call.Listener, AutoCloseable {
    private final StreamStart start;
    private final StreamOutput output;
    private final Call.Encoding encoding;
    private final Opening opening;
    private final EventWriter events;
    private final Call.Plan plan;
    private final Intake intake;
    private final Map<Integer, ChannelEvents> channels = new LinkedHashMap<>();
    private final List<Supplier<StreamEvent>> results = new ArrayList<>();
    private final List<DeadLetter> letters = new ArrayList<>();
    // What a file's reader says waits for the last checkpoint, as a resumed stream would meet it again.
    private final List<DeadLetter> lastLetters = new ArrayList<>();
    private AudioRecord record;
    private @Nullable Call call;
    private long refusedThrough;
    private long frames;
    private boolean hasBlock;
    private boolean isJudged;
    private boolean isDamaged;

    /** Makes the stream's recogniser, which may take a while if it has words or a grammar. */
    public StreamDecoder(Recognizers recognizers, StreamStart start, Call.Encoding encoding, StreamOutput output)
            throws IOException {
        this.start = start;
        this.encoding = encoding;
        this.output = output;
        record = start.first();
        refusedThrough = start.refusedThrough();
        frames = start.progress().mark().frame();
        isJudged = start.progress().isJudged();
        start.warnings().forEach(this::warn);
        Opening usable = start.progress().opening();
        Engine engine;
        try {
            engine = recognizers.of(usable.options(), start.isResumed() ? line -> {} : this::warn);
        } catch (BadOptionException e) {
            warn(e.getMessage() + " (the stream goes on without its words, spots and grammar)");
            usable = usable.uncustomised();
            engine = recognizers.of(usable.options(), line -> {});
        }
        opening = usable;
        String name = record.stream();
        events = new EventWriter(name, opening);
        List<DeadLetter> doubts = opening.options().layout().isPresent() ? letters : lastLetters;
        Warnings warnings = new Warnings(
                name, opening.options().claimedLayout(), line -> doubts.add(DeadLetter.warning(start.first(), line)));
        if (start.progress().hasWarned()) {
            warnings.noteEarlier();
        }
        plan = new Call.Plan(engine, name, opening.options().channel(), this, warnings);
        intake = Intake.open(start, warnings);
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
            letters.add(refusing(refused, reason));
            checkpoint();
        }
    }

    /** Notes that no record will follow. Then come the last steps, and {@link #finish}. */
    public void endInput() {
        intake.end();
    }

    /** Does a step of the call, and returns false if that takes another record. */
    public boolean step() {
        if (!hasBlock && !takeBlock()) {
            return false;
        }
        hasBlock = call().step();
        return true;
    }

    /**
     * Ends the stream, all of whose records lie before {@code nextOffset}.
     *
     * @param endEvent the reason, if an event is to tell of the end
     */
    public void finish(long nextOffset, Optional<Ending> endEvent) {
        if (call != null) {
            call.end(!isDamaged);
        }
        channels.values().forEach(channel -> results.addAll(channel.takeResults()));
        letters.addAll(lastLetters);
        long utterances = call == null
                ? start.progress().channels().stream()
                        .mapToLong(SavedChannel::utterances)
                        .sum()
                : call.utterances();
        endEvent.map(reason -> events.end(reason, seconds(), utterances)).ifPresent(end -> results.add(() -> end));
        handOver(SavedStream.startingAt(nextOffset), true);
    }

    @Override
    public void close() {
        intake.close();
    }

    @Override
    public RecognitionListener of(int channel) {
        List<SavedChannel> saved = start.progress().channels();
        SavedChannel from = channels.size() < saved.size() ? saved.get(channels.size()) : SavedChannel.UNSTARTED;
        ChannelEvents own = new ChannelEvents(
                channel, events, output, this::warn, from, start.progress().mark());
        channels.put(channel, own);
        return own;
    }

    @Override
    public void onBoundary(int channel) {
        save(channel);
        checkpoint();
    }

    @Override
    public void onStateUnusable() {
        output.onWarning("a stream that another model saved goes on without what it had learned of its speaker");
    }

    private boolean takeBlock() {
        try {
            Block block = intake.next();
            if (block != null) {
                add(block);
            }
            return block != null;
        } catch (IOException e) {
            boolean mayBeAPiece = start.isWholeFile() && e instanceof TruncatedAudioException;
            String hint = mayBeAPiece ? "; to send a file in pieces, give the first the header format=file" : "";
            lastLetters.add(refusing(start.first(), e.getMessage() + hint));
            isDamaged = true;
            return false;
        }
    }

    private void add(Block block) {
        if (call == null) {
            call = new Call(
                    plan,
                    block.layout(),
                    encoding,
                    new Call.Saved(start.progress().channels(), isJudged));
        }
        double rate = block.layout().format().sampleRate();
        if (block.firstFrame() > frames) {
            passGap(block.firstFrame(), rate);
        }
        frames = block.endFrame();
        output.onAudio(
                (frames - block.firstFrame()) / rate,
                channels.values().stream().anyMatch(channel -> channel.saved().frame() < frames));
        // Not even a file gathers a batch, within which its boundaries would pass unsaved.
        call().add(block, Call.AT_ONCE);
        if (!isJudged && call().isJudged()) {
            isJudged = true;
            checkpoint();
        }
    }

    /** All channels are saved after the gap, and the format is judged, so that no replay comes by it again. */
    private void passGap(long nextFrame, double rate) {
        letters.add(DeadLetter.gapBefore(record, frames / rate, nextFrame / rate));
        call().judgeFormat();
        isJudged = true;
        call().skipTo(nextFrame);
        channels.keySet().forEach(this::save);
        checkpoint();
    }

    private void save(int number) {
        ChannelEvents channel = Objects.requireNonNull(channels.get(number));
        call().save(number).ifPresent(state -> {
            channel.noteBoundary(state, intake.mark());
            results.addAll(channel.takeResults());
        });
    }

    private DeadLetter refusing(AudioRecord refused, String reason) {
        return DeadLetter.refusing(
                refused.source(), reason, plan.engine().options().redactsNumbers());
    }

    private void warn(String reason) {
        letters.add(DeadLetter.warning(start.first(), reason));
    }

    /** A resumed stream may end without another block. */
    private double seconds() {
        return opening.options()
                .layout()
                .map(layout -> (double) frames / layout.sampleRate())
                .orElse(call == null ? 0 : call.seconds());
    }

    private void checkpoint() {
        Progress from = start.progress();
        // The judgement of the format needs the stream's first seconds again.
        Mark mark = channels.values().stream()
                .map(ChannelEvents::mark)
                .filter(any -> isJudged)
                .min(Comparator.comparingLong(Mark::offset))
                .orElse(from.mark());
        List<SavedChannel> saved = channels.isEmpty()
                ? from.channels()
                : channels.values().stream().map(ChannelEvents::saved).toList();
        handOver(
                new Progress(
                                opening,
                                mark,
                                isJudged,
                                plan.warnings().hasAny()
                                        && opening.options().layout().isPresent(),
                                saved)
                        .toState(refusedThrough),
                false);
    }

    private void handOver(SavedStream state, boolean isLast) {
        output.onCheckpoint(new Draft(List.copyOf(results), List.copyOf(letters), state, isLast));
        results.clear();
        letters.clear();
    }

    private Call call() {
        return Objects.requireNonNull(call);
    }
}
