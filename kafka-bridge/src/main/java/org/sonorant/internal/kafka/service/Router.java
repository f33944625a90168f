package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.metrics.Lag;
import org.sonorant.internal.kafka.record.AudioLength;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.Hold;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamStart;
import org.sonorant.internal.kafka.stream.Checkpoint;
import org.sonorant.internal.kafka.stream.Ending;
import org.sonorant.internal.lanes.WorkQueue;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.stream.Engine;

/**
 * Sends the records of one partition to their streams.
 *
 * <p>When a new stream finds no place, waiting would be a deadlock: the records that end the open streams lie further
 * on. So it and all later newcomers are left in the log, and reading comes back for them. That is the same as a replay
 * after a crash, as each key knows the offset up to which it is done.
 */
final class Router {
    private static final long NONE_WAITING = Long.MAX_VALUE;
    private static final int MOST_WISHES = 10_000;

    private record Finished(OpenStream stream, Checkpoint checkpoint) {}

    private final Decoding decoding;
    private final Ledger ledger;
    private final IdleWatch idle;
    private final Holds holds;
    private final Map<String, SavedStream> restored;
    private final Map<String, Long> nextOffsets = new HashMap<>();
    private final Map<String, OpenStream> listening = new HashMap<>();
    // Also has the streams that have ended here, but not yet on their lane.
    private final Map<OpenStream, Long> resumeOffsets = new HashMap<>();
    // The holds of idle streams, until their last checkpoints come to carry them.
    private final Map<OpenStream, Hold> unsavedHolds = new HashMap<>();
    // The keys whose refused first records asked for redaction, which their streams must not lose with them.
    private final Set<String> wantRedaction = new HashSet<>();
    private final Queue<Finished> finished = new ConcurrentLinkedQueue<>();
    private final UnreadAudio unread = new UnreadAudio();
    private long position;
    private long lastMillis;
    private long firstWaiting = NONE_WAITING;

    Router(Decoding decoding, Ledger ledger, Recovered from) {
        this.decoding = decoding;
        this.ledger = ledger;
        idle = new IdleWatch(decoding.settings().idleTimeout());
        holds = new Holds(from.streams(), decoding.log());
        position = from.offset();
        restored = new HashMap<>(from.streams());
        restored.forEach((stream, state) -> nextOffsets.put(stream, state.offset()));
    }

    void accept(ConsumerRecord<byte[], byte[]> source) throws IOException {
        position = source.offset() + 1;
        lastMillis = source.timestamp();
        idle.passed(source.timestamp());
        try {
            route(AudioRecord.parse(source));
        } catch (BadRecordException e) {
            if (source.headers().lastHeader(Labels.REDACT) != null && wantRedaction.size() < MOST_WISHES) {
                wantRedaction.add(nameOf(source.key()));
            }
            ledger.refuse(source, String.valueOf(e.getMessage()), mayRedact(source.key()));
        }
    }

    private static String nameOf(byte @Nullable [] key) {
        return key == null
                ? ""
                : new String(key, 0, Math.min(key.length, AudioRecord.MAX_KEY_BYTES), StandardCharsets.UTF_8);
    }

    /** Of a stream that is saved or on hold, the options have not been read. */
    private boolean mayRedact(byte @Nullable [] key) {
        String name = nameOf(key);
        OpenStream stream = listening.get(name);
        return Engine.of(decoding.recognizers().plain()).options().redactsNumbers()
                || wantRedaction.contains(name)
                || (stream == null
                        ? restored.containsKey(name) || holds.needs(name) || hasWaitingStreams()
                        : stream.redacts());
    }

    /** Moves the position past the accepted records, and any markers of transactions. */
    void readUpTo(long offset) {
        position = offset;
    }

    void saw(IdleWatch.LogEnd end) {
        idle.saw(end);
    }

    void endIdleStreams() {
        idle.idleAt(position).forEach(name -> end(name, Ending.IDLE));
    }

    /** Enters what the lanes have finished in the ledger. */
    void collectCheckpoints() {
        for (Finished next; (next = finished.poll()) != null; ) {
            Hold hold = next.checkpoint().isLast() ? unsavedHolds.remove(next.stream()) : null;
            ledger.enter(
                    next.stream().name(),
                    hold == null ? next.checkpoint() : next.checkpoint().withHold(hold));
            if (next.checkpoint().isLast()) {
                resumeOffsets.remove(next.stream());
            } else {
                resumeOffsets.put(next.stream(), next.checkpoint().state().offset());
            }
        }
    }

    /** Returns the first record that a new owner would need, and forgets the keys that are done before it. */
    long settle() {
        long offset = resumeOffsets.values().stream().reduce(firstUnread(), Math::min);
        nextOffsets.values().removeIf(next -> next <= offset);
        // An open stream whose record was deleted may yet go on with a later one.
        restored.values().removeIf(state -> !state.hasProgress() && state.lastOffset() < offset);
        if (!hasWaitingStreams()) {
            // The clock alone would be wrong in a backlog, and the records alone with a producer whose clock is ahead.
            holds.expire(Math.min(lastMillis, System.currentTimeMillis()), position);
        }
        holds.settle(offset);
        return offset;
    }

    boolean isHeld(String name) {
        return holds.needs(name);
    }

    long position() {
        return position;
    }

    private long firstUnread() {
        return Math.min(position, firstWaiting);
    }

    boolean hasWaitingStreams() {
        return firstWaiting != NONE_WAITING;
    }

    /** Tells whether reading on could find a record that would be used. */
    boolean wantsRecords() {
        return !hasWaitingStreams() || !listening.isEmpty();
    }

    /** Goes back to the first stream that waits, and returns its offset. */
    long rewind() {
        idle.rewound(position, firstWaiting);
        unread.rewound();
        position = firstWaiting;
        firstWaiting = NONE_WAITING;
        return position;
    }

    /** Returns what is not yet decoded, given how many records lie after the position. */
    Lag lag(long unreadRecords) {
        long now = System.currentTimeMillis();
        return resumeOffsets.keySet().stream()
                .map(stream -> stream.lag(now))
                .reduce(unread.lag(unreadRecords, now), Lag::plus);
    }

    void cancel() {
        resumeOffsets.keySet().forEach(OpenStream::cancel);
    }

    private void route(AudioRecord record) throws IOException {
        String name = record.stream();
        if (record.offset() < nextOffsets.getOrDefault(name, 0L)) {
            return;
        }
        if (idle.isTooLate(name, record.source().timestamp())) {
            end(name, Ending.IDLE);
        } else if (followsCutFile(record)) {
            end(name, Ending.ENDED);
        }
        OpenStream stream = listening.get(name);
        if (stream != null) {
            nextOffsets.put(name, record.offset() + 1);
            continueStream(stream, record);
        } else if (record.isEnd()) {
            wantRedaction.remove(name);
            // This key may have records that were passed over. If not, there is at most a hold to end.
            if (!hasWaitingStreams()) {
                holds.take(name, position);
            }
        } else if (!hasWaitingStreams() && decoding.places().free() > 0) {
            nextOffsets.put(name, record.offset() + 1);
            startStream(record);
        } else {
            firstWaiting = Math.min(firstWaiting, record.offset());
            unread.passedOver(record.source().timestamp(), AudioLength.ofAlone(record));
        }
    }

    private boolean followsCutFile(AudioRecord record) {
        OpenStream stream = listening.get(record.stream());
        if (stream == null || stream.shape() != StreamStart.Shape.CUT_FILE || record.isEnd()) {
            return false;
        }
        return record.mayBeFile() ? record.opensAsFile() : !record.format().equals(Optional.of(stream.format()));
    }

    private void startStream(AudioRecord record) throws IOException {
        String name = record.stream();
        if (wantRedaction.remove(name)) {
            record.source().headers().add(Labels.REDACT, Labels.NUMBERS.getBytes(StandardCharsets.UTF_8));
        }
        StreamStart start = StreamStart.at(
                record,
                restored.remove(name),
                holds.take(name, position),
                decoding.settings().streams().keptHeaders());
        OpenStream stream = new OpenStream(
                start,
                queueFor(name),
                decoding,
                (source, checkpoint) -> finished.add(new Finished(source, checkpoint)));
        resumeOffsets.put(stream, record.offset());
        listening.put(name, stream);
        submit(stream, record);
        if (start.isWholeFile()) {
            end(name, Ending.ENDED);
        }
    }

    private void continueStream(OpenStream stream, AudioRecord record) {
        if (record.isEnd()) {
            end(record.stream(), Ending.ENDED);
            return;
        }
        String change = changeOfFormat(stream.format(), record);
        if (change == null) {
            submit(stream, record);
        } else {
            // This does not keep the stream alive, so a producer that stays with its new format gets a new stream.
            stream.submitRefusal(
                    record,
                    "the format changes from " + stream.format() + " to " + change
                            + "; end the stream with a null value first, or use another key");
        }
    }

    private static @Nullable String changeOfFormat(StreamFormat format, AudioRecord record) {
        // Any piece of an MP3 may open as a file.
        if (format != StreamFormat.Coded.FILE && record.opensAsFile()) {
            return "a file";
        }
        return record.format()
                .filter(named -> !named.equals(format))
                .map(String::valueOf)
                .orElse(null);
    }

    private void submit(OpenStream stream, AudioRecord record) {
        idle.heard(record.stream(), record.offset(), record.source().timestamp());
        unread.read(stream.submit(record));
    }

    private void end(String name, Ending reason) {
        idle.forget(name);
        OpenStream stream = Objects.requireNonNull(listening.remove(name));
        if (reason == Ending.IDLE) {
            stream.hold().ifPresent(hold -> {
                holds.add(name, hold, position);
                unsavedHolds.put(stream, hold);
            });
        }
        stream.submitEnd(Objects.requireNonNull(nextOffsets.get(name)), reason);
    }

    /** A key that is used again follows its earlier stream, so that their checkpoints come in order. */
    private WorkQueue queueFor(String name) {
        return resumeOffsets.keySet().stream()
                .filter(stream -> stream.name().equals(name))
                .map(OpenStream::queue)
                .findAny()
                .orElseGet(decoding.lanes()::newQueue);
    }
}
