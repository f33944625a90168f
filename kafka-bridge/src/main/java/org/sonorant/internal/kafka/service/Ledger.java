package org.sonorant.internal.kafka.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.internal.kafka.stream.Checkpoint;

/** Gathers what one partition has yet to commit, and knows which states the state topic holds. */
final class Ledger {
    private static final long STALE = -1;

    private final List<StreamEvent> events = new ArrayList<>();
    private final List<DeadLetter> letters = new ArrayList<>();
    private final Map<String, SavedStream> changed = new HashMap<>();
    private final Map<String, Long> storedLastOffsets = new HashMap<>();
    private long committedOffset;
    private long judgedUpTo;
    private long bytes;
    private boolean hasEnding;

    Ledger(Recovered from) {
        committedOffset = from.needsCommit() ? -1 : from.offset();
        judgedUpTo = from.judgedUpTo();
        from.streams().forEach((stream, state) -> storedLastOffsets.put(stream, state.lastOffset()));
        from.stale().forEach(stream -> storedLastOffsets.put(stream, STALE));
        from.gaps().forEach(this::add);
    }

    void enter(String stream, Checkpoint checkpoint) {
        events.addAll(checkpoint.events());
        bytes += checkpoint.events().stream().mapToLong(StreamEvent::bytes).sum();
        checkpoint.letters().forEach(this::add);
        changed.put(stream, checkpoint.state());
        hasEnding |= checkpoint.isLast();
    }

    /** Refuses a record that belongs to no stream, unless an earlier reading has. */
    void refuse(ConsumerRecord<byte[], byte[]> record, String reason, boolean redacts) {
        if (record.offset() >= judgedUpTo) {
            judgedUpTo = record.offset() + 1;
            add(DeadLetter.refusing(record, reason, redacts));
        }
    }

    /** Tells whether someone may be waiting for what is in here, if only for the offset to pass a stream's end. */
    boolean hasResults() {
        return !events.isEmpty() || !letters.isEmpty() || hasEnding;
    }

    /** Returns about how much memory the results hold. */
    long bytes() {
        return bytes;
    }

    /**
     * Empties the ledger into a transaction that commits {@code offset}, if anything has changed.
     *
     * @param isHeld tells the keys whose states outlast their records
     */
    Optional<Transaction> close(long offset, Predicate<String> isHeld) {
        Set<String> deleted = deleteStatesBefore(offset, isHeld);
        hasEnding = false;
        if (!hasResults() && changed.isEmpty() && deleted.isEmpty() && offset == committedOffset) {
            return Optional.empty();
        }
        Transaction transaction = new Transaction(
                List.copyOf(events), List.copyOf(letters), Map.copyOf(changed), deleted, offset, judgedUpTo);
        events.clear();
        letters.clear();
        changed.clear();
        bytes = 0;
        committedOffset = offset;
        return Optional.of(transaction);
    }

    /** No replay reaches the records of these states. One that was never stored needs no tombstone. */
    private Set<String> deleteStatesBefore(long offset, Predicate<String> isHeld) {
        Set<String> deleted = new HashSet<>(storedLastOffsets.keySet());
        changed.forEach((stream, state) -> storedLastOffsets.put(stream, state.lastOffset()));
        storedLastOffsets
                .entrySet()
                .removeIf(
                        last -> last.getValue() == STALE || (last.getValue() < offset && !isHeld.test(last.getKey())));
        changed.keySet().retainAll(storedLastOffsets.keySet());
        deleted.removeAll(storedLastOffsets.keySet());
        return deleted;
    }

    void add(DeadLetter letter) {
        letters.add(letter);
        bytes += letter.bytes();
    }
}
