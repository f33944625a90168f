package org.sonorant.internal.kafka.service;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the streams of one partition that have gone idle. A stream ends where the timestamps of two of its records lie
 * more than the timeout apart, which depends only on the log. Since no second record may ever come, two signs show
 * earlier that it would be too late: the partition's other records have moved on that far, or the partition has been
 * watched at its end for that long.
 */
final class IdleWatch {
    // No one timestamp may move the partition's clock far, or a producer whose clock is ahead would end all streams.
    private static final int LEAST_STEPS_TO_IDLE = 4;
    // When the brokers or this process were away, so were the producers perhaps, and they get their time again.
    private static final long LONGEST_BLIND_MILLIS = 5000;

    /** The broker's word that the partition ended at {@code offset}, at some moment between two local times. */
    record LogEnd(long offset, long askedMillis, long answeredMillis) {}

    private static final class Heard {
        long offset;
        long timestamp;
        long clock;
        long readUpTo;
    }

    private final long timeoutMillis;
    private final Map<String, Heard> streams = new HashMap<>();
    private final Deque<LogEnd> ends = new ArrayDeque<>();
    private long quietBefore;
    private long clock;
    private long latestTimestamp = -1;
    private long checkedPosition;

    IdleWatch(Duration timeout) {
        timeoutMillis = timeout.toMillis();
    }

    /** Notes any record of the partition. */
    void passed(long timestamp) {
        if (timestamp > latestTimestamp) {
            clock += Math.min(timestamp - latestTimestamp, timeoutMillis / LEAST_STEPS_TO_IDLE);
            latestTimestamp = timestamp;
        }
    }

    void heard(String stream, long offset, long timestamp) {
        Heard last = streams.computeIfAbsent(stream, name -> new Heard());
        last.offset = offset;
        last.timestamp = timestamp;
        last.clock = clock;
    }

    void forget(String stream) {
        streams.remove(stream);
    }

    /** Tells whether a stream had ended before its record with this timestamp. */
    boolean isTooLate(String stream, long timestamp) {
        Heard last = streams.get(stream);
        return last != null && timestamp - last.timestamp > timeoutMillis;
    }

    void saw(LogEnd end) {
        if (!ends.isEmpty() && end.answeredMillis() - ends.getLast().answeredMillis() > LONGEST_BLIND_MILLIS) {
            ends.clear();
            quietBefore = 0;
        }
        ends.add(end);
        while (end.askedMillis() - ends.getFirst().answeredMillis() >= timeoutMillis && ends.size() > 1) {
            quietBefore = ends.removeFirst().offset();
        }
    }

    /** Notes that reading goes back from a position. What is read a second time ages no stream. */
    void rewound(long from, long to) {
        streams.values().forEach(last -> last.readUpTo = Math.max(last.readUpTo, from));
        latestTimestamp = -1;
        checkedPosition = to;
    }

    /** Returns the streams that are idle, given that all their records before {@code position} were heard. */
    List<String> idleAt(long position) {
        boolean atEnd = !ends.isEmpty() && position >= ends.getLast().offset();
        List<String> idle = new ArrayList<>();
        streams.forEach((stream, last) -> {
            if (checkedPosition < last.readUpTo) {
                last.clock = clock;
            }
            boolean leftBehind = clock - last.clock > timeoutMillis && latestTimestamp - last.timestamp > timeoutMillis;
            if (leftBehind || (atEnd && last.offset < quietBefore)) {
                idle.add(stream);
            }
        });
        checkedPosition = position;
        return idle;
    }
}
