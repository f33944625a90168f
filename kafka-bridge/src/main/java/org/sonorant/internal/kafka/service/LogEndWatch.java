package org.sonorant.internal.kafka.service;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.LogEnds;

/** What the end of one partition's log tells: how much is unread, and whether an open transaction holds it up. */
final class LogEndWatch {
    private static final long SHORTEST_STALL_MILLIS = 1000;
    private static final long LONGEST_UNNOTICED_MILLIS = 10_000;

    private final long stallMillis;
    private @Nullable LogEnds ends;
    private long blockedSinceMillis;
    private long stillSinceMillis;
    private long position = -1;
    private boolean stalled;

    LogEndWatch(Duration idleTimeout) {
        stallMillis = Math.max(SHORTEST_STALL_MILLIS, Math.min(LONGEST_UNNOTICED_MILLIS, idleTimeout.toMillis() / 3));
    }

    void saw(LogEnds now, long readPosition, long nowMillis) {
        LogEnds before = ends;
        if (before == null
                || before.lastStable() != now.lastStable()
                || before.lastStable() >= before.highWatermark()) {
            blockedSinceMillis = nowMillis;
        }
        if (before == null || readPosition != position || position >= before.highWatermark()) {
            stillSinceMillis = nowMillis;
        }
        stalled = now.lastStable() < now.highWatermark() && nowMillis - blockedSinceMillis >= stallMillis;
        position = readPosition;
        ends = now;
    }

    boolean isStalled() {
        return stalled;
    }

    /** Tells whether a reader of committed records has nothing more to read. */
    boolean isReachedBy(long offset) {
        return ends != null && offset >= ends.lastStable();
    }

    long recordsFrom(long offset) {
        return ends == null ? 0 : Math.max(0, ends.highWatermark() - offset);
    }

    /** Returns how long reading has stood still before a record, whose timestamp is unknown until it is read. */
    long unreadMillis(long readPosition, long nowMillis) {
        return readPosition == position && recordsFrom(position) > 0 ? nowMillis - stillSinceMillis : 0;
    }
}
