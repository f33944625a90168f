package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.metrics.Lag;
import org.sonorant.internal.kafka.metrics.Load;

/** The thread that owns the consumer. It never waits for decoding or for a commit, except to hand a partition over. */
final class PollLoop {
    // Records end a poll at once. This is how long a final may lie before it is noticed.
    private static final Duration BUSY_POLL = Duration.ofMillis(20);
    private static final Duration IDLE_POLL = Duration.ofMillis(200);
    // A fetch costs the same however little it brings, and with many live streams one could follow another at once.
    // That takes the cores from decoding, so each open stream lets a little more audio gather first.
    private static final Duration GATHERING_PER_STREAM = Duration.ofNanos(400_000);

    private final Consumer<byte[], byte[]> consumer;
    private final Decoding decoding;
    private final BrokerWatch brokers;
    private final Assignment assignment;
    private final LogEndProbe probe;
    private final long joinByMillis;

    PollLoop(
            Cluster cluster,
            Consumer<byte[], byte[]> consumer,
            Decoding decoding,
            List<TopicPartition> statePartitions) {
        this.consumer = consumer;
        this.decoding = decoding;
        brokers = new BrokerWatch(cluster, decoding.log(), now());
        assignment = new Assignment(cluster, consumer, decoding, statePartitions, brokers);
        probe = new LogEndProbe(cluster, brokers, decoding.settings().idleTimeout(), decoding.log());
        joinByMillis = now() + cluster.clients().patience().toMillis();
    }

    /** Serves until it is told to stop, and then commits what is finished. */
    void run(BooleanSupplier stopped) throws IOException, InterruptedException {
        consumer.subscribe(List.of(decoding.settings().topics().audio()), assignment);
        try {
            while (!stopped.getAsBoolean()) {
                long startNanos = System.nanoTime();
                int records = poll();
                probe.advance(assignment, now());
                brokers.advance(now());
                assignment.advance();
                pauseOrResume();
                report();
                if (0 < records && records < Clients.MAX_POLL_RECORDS) {
                    letAudioGather(startNanos);
                }
            }
        } finally {
            assignment.onPartitionsRevoked(assignment.partitions());
        }
    }

    private void letAudioGather(long sinceNanos) {
        long nanos = Math.min(BUSY_POLL.toNanos(), decoding.places().open() * GATHERING_PER_STREAM.toNanos());
        LockSupport.parkNanos(sinceNanos + nanos - System.nanoTime());
    }

    /** Returns how many records came. */
    private int poll() throws IOException {
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(isBusy() ? BUSY_POLL : IDLE_POLL);
            for (OwnedPartition owner : assignment.owners()) {
                owner.accept(records);
            }
            // This may throw as a poll does, so it comes after all records.
            assignment.owners().forEach(OwnedPartition::followConsumer);
            return records.count();
        } catch (OffsetOutOfRangeException e) {
            for (TopicPartition partition : e.partitions()) {
                assignment.outOfRange(partition, e);
            }
            return 0;
        }
    }

    private void pauseOrResume() {
        boolean hasRoom = bufferedBytes() < decoding.places().maxBufferedBytes();
        for (TopicPartition partition : assignment.partitions()) {
            if (hasRoom
                    && assignment
                            .owner(partition)
                            .filter(OwnedPartition::wantsRecords)
                            .isPresent()) {
                consumer.resume(List.of(partition));
            } else {
                consumer.pause(List.of(partition));
            }
        }
    }

    private boolean isBusy() {
        return decoding.places().open() > 0
                || assignment.owners().stream().anyMatch(OwnedPartition::hasUncommittedResults);
    }

    private long bufferedBytes() {
        return decoding.lanes().queuedBytes()
                + assignment.owners().stream()
                        .mapToLong(OwnedPartition::resultBytes)
                        .sum();
    }

    private void report() {
        List<OwnedPartition> owners = assignment.owners();
        long crowded = owners.stream().filter(OwnedPartition::hasWaitingStreams).count();
        if (crowded > 0 && decoding.places().free() == 0) {
            decoding.log().saySeldom("limit", decoding.places().whyFull());
        }
        boolean isShutOut = !assignment.hasJoined() && now() > joinByMillis;
        if (isShutOut && brokers.isAnswered()) {
            decoding.log()
                    .saySeldom(
                            "join",
                            "still waiting to join the group"
                                    + brokers.replicationHint("offsets.topic.replication.factor"));
        }
        decoding.metrics()
                .report(new Load(
                        brokers.isAnswered(),
                        assignment.isAnyFailing() || isShutOut,
                        owners.size(),
                        crowded,
                        owners.stream().filter(OwnedPartition::isStalled).count(),
                        probe.offlinePartitions(),
                        decoding.places().open(),
                        bufferedBytes(),
                        owners.stream().map(owner -> owner.lag(now())).reduce(Lag.NONE, Lag::plus)));
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
