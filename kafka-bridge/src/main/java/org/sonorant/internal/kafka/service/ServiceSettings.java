package org.sonorant.internal.kafka.service;

import java.time.Duration;
import org.sonorant.internal.kafka.client.Topics;

/**
 * What one instance does, and within which limits.
 *
 * @param partitions how many a missing audio topic gets
 * @param lanes how many threads decode
 */
public record ServiceSettings(
        Topics topics,
        int partitions,
        int lanes,
        int maxStreams,
        long maxBufferedBytes,
        Duration idleTimeout,
        StreamSettings streams) {
    public static final ServiceSettings DEFAULT = new ServiceSettings(
            Topics.DEFAULT,
            Topics.DEFAULT_PARTITIONS,
            Runtime.getRuntime().availableProcessors(),
            100,
            32 << 20,
            Duration.ofSeconds(30),
            StreamSettings.DEFAULT);

    public ServiceSettings {
        requireRange("the number of partitions", partitions, 10_000);
        requireRange("the number of threads", lanes, 1024);
        requireRange("the limit on open streams", maxStreams, 100_000);
        if (maxBufferedBytes < 1) {
            throw new IllegalArgumentException("the limit on buffered audio must be above 0");
        }
        if (idleTimeout.compareTo(Duration.ofMillis(100)) < 0 || idleTimeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("the idle timeout must be from 0.1 seconds to a day");
        }
    }

    private static void requireRange(String what, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(what + " must be from 1 to " + most);
        }
    }
}
