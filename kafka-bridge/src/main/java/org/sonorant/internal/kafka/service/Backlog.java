package org.sonorant.internal.kafka.service;

import java.util.ArrayDeque;
import java.util.Queue;
import org.sonorant.internal.kafka.metrics.Lag;

/** The records of one stream that wait for a lane. The poll thread adds them, and a lane takes them off. */
final class Backlog {
    private record Entry(long timestamp, double seconds) {}

    private final Queue<Entry> records = new ArrayDeque<>();
    private double seconds;
    private double doneOfFirst;

    synchronized void add(long timestamp, double audioSeconds) {
        records.add(new Entry(timestamp, audioSeconds));
        seconds += audioSeconds;
    }

    /** Notes that some of the first record is decoded. */
    synchronized void decoded(double audioSeconds) {
        doneOfFirst += audioSeconds;
    }

    synchronized void finishFirst() {
        double first = records.remove().seconds();
        seconds = records.isEmpty() ? 0 : seconds - first;
        doneOfFirst = 0;
    }

    synchronized int size() {
        return records.size();
    }

    synchronized Lag lag(long wallMillis) {
        Entry first = records.peek();
        return first == null
                ? Lag.NONE
                : new Lag(
                        records.size(),
                        Math.max(0, seconds - Math.min(doneOfFirst, first.seconds())),
                        Math.max(0, wallMillis - first.timestamp()));
    }
}
