package org.sonorant.internal.lanes;

import java.time.Duration;

/** How urgent a stream's work is, most urgent first. */
enum Priority {
    /** Live audio of a stream that keeps up. */
    LIVE(Duration.ofMillis(50)),
    /** Live audio of a stream that had more than a turn's work waiting, until it has caught up. */
    BEHIND(Duration.ofMillis(250)),
    FILE(Duration.ofMillis(250));

    private final long turnNanos;

    Priority(Duration turn) {
        turnNanos = turn.toNanos();
    }

    /** Returns how long a stream keeps its lane. A decoder runs far faster while its paths are in the caches. */
    long turnNanos() {
        return turnNanos;
    }
}
