package org.sonorant.internal.kafka.service;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.apache.kafka.common.Node;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;

/** Keeps asking which brokers there are, and names those that go and come back. */
final class BrokerWatch {
    private static final long PAUSE_MILLIS = 1000;
    private static final int DEFAULT_REPLICAS = 3;

    private final Cluster cluster;
    private final QuietLog log;
    private final long patienceMillis;
    private final Set<String> present = new TreeSet<>();
    private final Set<String> gone = new HashSet<>();
    private @Nullable CompletableFuture<Collection<Node>> question;
    private long askedMillis;
    private long answeredMillis;
    private boolean silent;

    BrokerWatch(Cluster cluster, QuietLog log, long nowMillis) {
        this.cluster = cluster;
        this.log = log;
        patienceMillis = cluster.clients().patience().toMillis();
        answeredMillis = nowMillis;
        askedMillis = nowMillis - PAUSE_MILLIS;
    }

    /** Notes that some broker has answered another question. */
    void heardAt(long millis) {
        answeredMillis = Math.max(answeredMillis, millis);
    }

    void advance(long nowMillis) {
        if (question != null && question.isDone()) {
            if (!question.isCompletedExceptionally()) {
                heardAt(nowMillis);
                compare(question.join());
            }
            question = null;
        }
        if (question == null && nowMillis - askedMillis >= PAUSE_MILLIS) {
            askedMillis = nowMillis;
            question = cluster.brokers();
        }
        if (silent != (nowMillis - answeredMillis > patienceMillis)) {
            silent = !silent;
            log.say(cluster.clients().name() + (silent ? " does not answer; waiting for it" : " answers again"));
        }
    }

    long answeredMillis() {
        return answeredMillis;
    }

    /** Tells whether any broker has answered lately. */
    boolean isAnswered() {
        return !silent;
    }

    /** Returns what to add to the news that a coordinator can't be found. Brokers log the cause, but tell no client. */
    String replicationHint(String... settings) {
        if (silent || present.isEmpty() || present.size() + gone.size() >= DEFAULT_REPLICAS) {
            return "";
        }
        return "; with fewer than three brokers, check that they set " + String.join(" and ", settings) + " to "
                + present.size();
    }

    private void compare(Collection<Node> brokers) {
        Set<String> now = brokers.stream()
                .map(node -> "broker " + node.id() + " at " + node.host() + ":" + node.port())
                .collect(Collectors.toSet());
        for (String broker : present) {
            if (!now.contains(broker)) {
                gone.add(broker);
                log.say(broker + " has left the cluster");
            }
        }
        now.stream().filter(gone::remove).forEach(broker -> log.say(broker + " is back"));
        present.clear();
        present.addAll(now);
    }
}
