package org.sonorant.internal.kafka.service;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.kafka.record.AudioRecord;
import org.sonorant.internal.kafka.record.BadRecordException;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.stream.Checkpoint;

/**
 * Sends the records of one partition to their streams.
 *
 * <p>When a new stream finds no place, waiting would be a deadlock: the records that end the open streams lie further
 * on. So it and all later newcomers are left in the log, and reading comes back for them. That is the same as a replay
 * after a crash, as each key knows the offset up to which it is done.
 */
final class Router {
    private static final long NONE_WAITING = Long.MAX_VALUE;

    private record Progress(OpenStream stream, Checkpoint checkpoint) {}

    private final Decoding decoding;
    private final Ledger ledger;
    private final IdleWatch idle;
    private final Map<String, SavedStream> restored;
    private final Map<String, Long> nextOffsets = new HashMap<>();
    private final Map<String, OpenStream> listening = new HashMap<>();
    // Also has the streams that have ended here, but not yet on their lane.
    private final Map<OpenStream, Long> resumeOffsets = new HashMap<>();
    private final Queue<Progress> progress = new ConcurrentLinkedQueue<>();
    private long position;
    private long firstWaiting = NONE_WAITING;

    Router(Decoding decoding, Ledger ledger, Recovered from) {
        this.decoding = decoding;
        this.ledger = ledger;
        idle = new IdleWatch(decoding.settings().idleTimeout());
        position = from.offset();
        restored = new HashMap<>(from.streams());
        restored.forEach((stream, state) -> nextOffsets.put(stream, state.offset()));
    }

    void accept(ConsumerRecord<byte[], byte[]> source) {
        idle.passed(source.timestamp());
        try {
            route(AudioRecord.parse(source));
        } catch (BadRecordException e) {
            ledger.refuse(source, String.valueOf(e.getMessage()));
        }
    }

    /** Moves the position past the accepted records, and any markers of transactions. */
    void readUpTo(long offset) {
        position = offset;
    }

    void saw(IdleWatch.LogEnd end) {
        idle.saw(end);
    }

    void endIdleStreams() {
        idle.idleAt(position).forEach(this::end);
    }

    /** Enters what the lanes have finished in the ledger. */
    void collectCheckpoints() {
        for (Progress next; (next = progress.poll()) != null; ) {
            ledger.enter(next.stream().name(), next.checkpoint());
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
        restored.values().removeIf(state -> state.lastOffset() < offset);
        return offset;
    }

    long position() {
        return position;
    }

    long firstUnread() {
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
        position = firstWaiting;
        firstWaiting = NONE_WAITING;
        return position;
    }

    void cancel() {
        resumeOffsets.keySet().forEach(OpenStream::cancel);
    }

    private void route(AudioRecord record) {
        String name = record.stream();
        if (record.offset() < nextOffsets.getOrDefault(name, 0L)) {
            return;
        }
        if (idle.isTooLate(name, record.source().timestamp())) {
            end(name);
        }
        OpenStream stream = listening.get(name);
        if (stream != null) {
            nextOffsets.put(name, record.offset() + 1);
            continueStream(stream, record);
        } else if (hasWaitingStreams() || record.isEnd()) {
            // This key may have records that were passed over. If not, there is nothing to end.
            return;
        } else if (decoding.lanes().freePlaces() > 0) {
            nextOffsets.put(name, record.offset() + 1);
            startStream(record);
        } else {
            firstWaiting = record.offset();
        }
    }

    private void startStream(AudioRecord record) {
        SavedStream saved = restored.remove(record.stream());
        // A state fits only the record that it was saved in, which retention may have deleted.
        SavedStream from =
                saved != null && saved.offset() == record.offset() ? saved : SavedStream.startingAt(record.offset());
        boolean isFile = from.hasProgress() ? from.format().isEmpty() : record.looksLikeFile();
        RawFormat format = isFile ? null : record.format();
        OpenStream stream = new OpenStream(
                record.stream(),
                format,
                from,
                laneFor(record.stream()),
                decoding,
                (source, checkpoint) -> progress.add(new Progress(source, checkpoint)));
        resumeOffsets.put(stream, record.offset());
        if (isFile) {
            stream.submitFile(record);
        } else {
            listening.put(record.stream(), stream);
            submitChunk(stream, record);
        }
    }

    private void continueStream(OpenStream stream, AudioRecord record) {
        if (record.isEnd()) {
            end(record.stream());
            return;
        }
        String change = changeOfFormat(stream, record);
        if (change == null) {
            submitChunk(stream, record);
        } else {
            // This does not keep the stream alive, so a producer that stays with its new format gets a new stream.
            stream.submitRefusal(
                    record,
                    "the format changes from " + stream.format() + " to " + change
                            + "; end the stream with a null value first, or use another key");
        }
    }

    private static @Nullable String changeOfFormat(OpenStream stream, AudioRecord record) {
        if (record.opensAsFile()) {
            return "a file";
        }
        return record.format().equals(stream.format()) ? null : record.format().toString();
    }

    private void submitChunk(OpenStream stream, AudioRecord chunk) {
        idle.heard(chunk.stream(), chunk.offset(), chunk.source().timestamp());
        stream.submitChunk(chunk);
    }

    private void end(String name) {
        idle.forget(name);
        Objects.requireNonNull(listening.remove(name)).submitEnd(Objects.requireNonNull(nextOffsets.get(name)));
    }

    /** A key that is used again follows its earlier stream, so that their checkpoints come in order. */
    private Lane laneFor(String name) {
        return resumeOffsets.keySet().stream()
                .filter(stream -> stream.name().equals(name))
                .map(OpenStream::lane)
                .findAny()
                .orElseGet(decoding.lanes()::leastBusy);
    }
}
