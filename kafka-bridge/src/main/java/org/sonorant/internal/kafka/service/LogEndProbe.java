package org.sonorant.internal.kafka.service;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.LogEnds;

/**
 * Keeps asking where the partitions end. An empty poll can't tell a quiet partition from one whose broker is gone, or
 * that an open transaction holds up. Each partition is asked for itself, so that one without a leader delays no other.
 */
final class LogEndProbe {
    private static final long LONGEST_PAUSE_MILLIS = 1000;
    private static final int LEAST_PROBES_TO_IDLE = 8;

    private static final class Probe {
        @Nullable
        CompletableFuture<LogEnds> question;

        long askedMillis;
        long answeredMillis;
        boolean offline;

        Probe(long nowMillis) {
            answeredMillis = nowMillis;
        }
    }

    private final Cluster cluster;
    private final BrokerWatch brokers;
    private final QuietLog log;
    private final long pauseMillis;
    private final long patienceMillis;
    private final Map<TopicPartition, Probe> probes = new HashMap<>();
    private long nextRoundMillis = Long.MIN_VALUE;

    LogEndProbe(Cluster cluster, BrokerWatch brokers, Duration idleTimeout, QuietLog log) {
        this.cluster = cluster;
        this.brokers = brokers;
        this.log = log;
        pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, idleTimeout.toMillis() / LEAST_PROBES_TO_IDLE);
        patienceMillis = cluster.clients().patience().toMillis();
    }

    /** Hands on the answers that have come, and asks again when it is time. */
    void advance(Assignment assignment, long nowMillis) {
        Set<TopicPartition> partitions = assignment.partitions();
        probes.keySet().retainAll(partitions);
        List<TopicPartition> unasked = new ArrayList<>();
        for (TopicPartition partition : partitions) {
            Probe probe = probes.computeIfAbsent(partition, added -> new Probe(nowMillis));
            collect(probe, assignment.owner(partition), nowMillis);
            judge(partition, probe, nowMillis);
            if (probe.question == null) {
                unasked.add(partition);
            }
        }
        if (!unasked.isEmpty() && nowMillis >= nextRoundMillis) {
            nextRoundMillis = nowMillis + pauseMillis;
            cluster.logEnds(unasked).forEach((partition, question) -> {
                Probe probe = Objects.requireNonNull(probes.get(partition));
                probe.question = question;
                probe.askedMillis = nowMillis;
            });
        }
    }

    long offlinePartitions() {
        return probes.values().stream().filter(probe -> probe.offline).count();
    }

    private void collect(Probe probe, Optional<OwnedPartition> owner, long nowMillis) {
        CompletableFuture<LogEnds> question = probe.question;
        if (question != null && question.isDone()) {
            probe.question = null;
            if (!question.isCompletedExceptionally()) {
                probe.answeredMillis = nowMillis;
                brokers.heardAt(nowMillis);
                owner.ifPresent(partition -> partition.saw(question.join(), probe.askedMillis, nowMillis));
            }
        }
    }

    /** Silence counts against a partition only while the cluster answers, as an outage of all has its own line. */
    private void judge(TopicPartition partition, Probe probe, long nowMillis) {
        if (!probe.offline
                && brokers.isAnswered()
                && brokers.answeredMillis() - probe.answeredMillis > patienceMillis) {
            probe.offline = true;
            var unused = cluster.replicas(partition)
                    .handle((ids, failure) -> ids == null ? "" : ", which is on brokers " + ids + ",")
                    .thenAccept(place -> log.say(partition + place + " does not answer; its streams wait"));
        } else if (probe.offline && probe.answeredMillis == nowMillis) {
            probe.offline = false;
            log.say(partition + " answers again");
        } else if (!probe.offline && !brokers.isAnswered()) {
            probe.answeredMillis = nowMillis;
        }
    }
}
