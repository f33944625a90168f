package org.sonorant.internal.latency.replay;

import java.time.Duration;

/**
 * How recordings are replayed. Each is played at least once, and each stream plays at least one.
 *
 * @param chunk how much audio is handed over at a time
 * @param least until this much time has passed, a stream starts on further recordings
 * @param paced whether chunks wait until they are due; otherwise only audio time means anything
 */
public record ReplayPlan(int streams, Duration chunk, Duration least, boolean paced) {
    public static final int MOST_STREAMS = 1000;

    private static final Duration LONGEST_CHUNK = Duration.ofSeconds(10);

    public ReplayPlan {
        if (streams < 1 || streams > MOST_STREAMS) {
            throw new IllegalArgumentException("the number of streams must be from 1 to " + MOST_STREAMS);
        }
        if (chunk.toMillis() < 1 || chunk.compareTo(LONGEST_CHUNK) > 0) {
            throw new IllegalArgumentException("a chunk must last from 1 to " + LONGEST_CHUNK.toMillis() + " ms");
        }
    }

    public ReplayPlan withStreams(int count) {
        return new ReplayPlan(count, chunk, least, paced);
    }
}
