package org.sonorant.internal.kafka.service;

import org.sonorant.internal.kafka.metrics.Lag;

/** Reckons the audio that a partition has left in the log: what was passed over for want of a place, and what is unread. */
final class UnreadAudio {
    // Unread records are taken to be like the latest of this many.
    private static final double MEMORY_RECORDS = 1000;

    private double recentSeconds;
    private double recentRecords;
    private long waitingRecords;
    private double waitingSeconds;
    private long firstWaitingTimestamp;

    /** Notes a record that is still to be decoded. */
    void read(double seconds) {
        recentSeconds += seconds - recentSeconds / MEMORY_RECORDS;
        recentRecords += 1 - recentRecords / MEMORY_RECORDS;
    }

    void passedOver(long timestamp, double seconds) {
        read(seconds);
        firstWaitingTimestamp = waitingRecords++ == 0 ? timestamp : firstWaitingTimestamp;
        waitingSeconds += seconds;
    }

    /** Notes that what was passed over is unread again. */
    void rewound() {
        waitingRecords = 0;
        waitingSeconds = 0;
    }

    Lag lag(long unreadRecords, long wallMillis) {
        return new Lag(
                waitingRecords + unreadRecords,
                waitingSeconds + unreadRecords * recentSeconds / Math.max(1, recentRecords),
                waitingRecords == 0 ? 0 : Math.max(0, wallMillis - firstWaitingTimestamp));
    }
}
