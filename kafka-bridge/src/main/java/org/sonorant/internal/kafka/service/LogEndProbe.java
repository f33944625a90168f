package org.sonorant.internal.kafka.service;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;

/** Keeps asking where the partitions end. An empty poll can't tell a quiet partition from a broker that is gone. */
final class LogEndProbe {
    private static final long LONGEST_PAUSE_MILLIS = 1000;
    private static final int LEAST_PROBES_TO_IDLE = 8;
    private static final long SILENT_MILLIS = 15_000;

    private final Cluster cluster;
    private final QuietLog log;
    private final long pauseMillis;
    private @Nullable CompletableFuture<Map<TopicPartition, Long>> question;
    private long askedMillis = now();
    private long answeredMillis = askedMillis;
    private boolean silent;

    LogEndProbe(Cluster cluster, Duration idleTimeout, QuietLog log) {
        this.cluster = cluster;
        this.log = log;
        pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, idleTimeout.toMillis() / LEAST_PROBES_TO_IDLE);
    }

    /** Hands on an answer that has come, and asks again when it is time. */
    void advance(Assignment assignment) {
        if (question != null && question.isDone()) {
            if (!question.isCompletedExceptionally()) {
                answeredMillis = now();
                question.join().forEach((partition, end) -> assignment
                        .owner(partition)
                        .ifPresent(owner -> owner.saw(new IdleWatch.LogEnd(end, askedMillis, answeredMillis))));
            }
            question = null;
        }
        if (question == null && now() - askedMillis >= pauseMillis) {
            askedMillis = now();
            question = cluster.ends(assignment.partitions(), IsolationLevel.READ_COMMITTED);
        }
        if (silent != (now() - answeredMillis > SILENT_MILLIS)) {
            silent = !silent;
            log.say(cluster.clients().name() + (silent ? " does not answer; waiting for it" : " answers again"));
        }
    }

    boolean isAnswered() {
        return !silent;
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
