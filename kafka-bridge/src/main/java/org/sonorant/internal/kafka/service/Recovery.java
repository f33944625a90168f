package org.sonorant.internal.kafka.service;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.record.Bookmark;
import org.sonorant.internal.kafka.record.DeadLetter;
import org.sonorant.internal.kafka.record.SavedStream;

/**
 * Decides where a partition goes on, from all that the brokers say of it.
 *
 * @param committed the group's offset, whose metadata is the service's note of {@link Recovered#judgedUpTo}
 * @param start the first offset that the log still holds
 * @param end its high watermark
 */
record Recovery(
        TopicPartition partition,
        String topicId,
        Optional<OffsetAndMetadata> committed,
        StateTopic.Content saved,
        long start,
        long end) {

    Recovered decide(QuietLog log) {
        if (committed.isPresent()) {
            long offset = committed.get().offset();
            String note = committed.get().metadata();
            // Without the service's note, someone has reset the offset, and wants the audio transcribed again.
            return note.matches("[0-9]{1,18}") ? resumeAt(offset, Long.parseLong(note)) : afreshAt(offset);
        } else if (saved.bookmark().isPresent()) {
            Bookmark bookmark = saved.bookmark().get();
            if (!bookmark.topicId().equals(topicId)) {
                return afreshAt(start);
            }
            log.say(partition + ": the group's offset has expired or was deleted, so it goes on from the saved one, "
                    + bookmark.offset() + "; to transcribe it again, reset the offset or use a new group");
            return resumeAt(bookmark.offset(), bookmark.judgedUpTo());
        }
        // A release that kept no bookmark can't say whether its states belong to this log.
        boolean statesMayFit = saved.streams().values().stream().allMatch(state -> state.lastOffset() < end);
        return statesMayFit ? resumeAt(start, 0) : afreshAt(start);
    }

    private Recovered afreshAt(long offset) {
        return from(withinLog(offset), 0, Map.of(), List.of());
    }

    private Recovered resumeAt(long offset, long judgedUpTo) {
        Map<String, SavedStream> streams = new HashMap<>(saved.streams());
        // These would pass over new records that get the offsets of lost ones.
        streams.values().removeIf(state -> state.lastOffset() >= end);
        List<DeadLetter> gaps = new ArrayList<>();
        if (offset < start) {
            gaps.add(DeadLetter.deleted(partition, offset, start));
        } else if (offset > end) {
            gaps.add(DeadLetter.truncated(partition, end, offset));
        }
        return from(withinLog(offset), Math.min(judgedUpTo, end), streams, gaps);
    }

    private Recovered from(long offset, long judgedUpTo, Map<String, SavedStream> streams, List<DeadLetter> gaps) {
        Set<String> stale = new HashSet<>(saved.streams().keySet());
        stale.removeAll(streams.keySet());
        // Even a new group commits at once, or audio that is deleted before its first commit would never be missed.
        boolean isInStep = committed.isPresent()
                && committed.get().metadata().equals(Long.toString(judgedUpTo))
                && saved.bookmark().equals(Optional.of(new Bookmark(topicId, offset, judgedUpTo)));
        return new Recovered(offset, judgedUpTo, streams, stale, gaps, !isInStep);
    }

    private long withinLog(long offset) {
        return Math.max(start, Math.min(offset, end));
    }
}
