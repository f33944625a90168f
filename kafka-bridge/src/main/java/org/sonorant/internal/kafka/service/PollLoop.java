package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.metrics.Load;

/** The thread that owns the consumer. It waits only in a poll, and when it hands a partition over. */
final class PollLoop {
    // Records end a poll at once. This is how long a final may lie before it is noticed.
    private static final Duration BUSY_POLL = Duration.ofMillis(20);
    private static final Duration IDLE_POLL = Duration.ofMillis(200);

    private final Consumer<byte[], byte[]> consumer;
    private final Decoding decoding;
    private final Lanes lanes;
    private final Assignment assignment;
    private final LogEndProbe probe;

    PollLoop(
            Cluster cluster,
            Consumer<byte[], byte[]> consumer,
            Decoding decoding,
            List<TopicPartition> statePartitions) {
        this.consumer = consumer;
        this.decoding = decoding;
        lanes = decoding.lanes();
        assignment = new Assignment(cluster, consumer, decoding, statePartitions);
        probe = new LogEndProbe(cluster, decoding.settings().idleTimeout(), decoding.log());
    }

    /** Serves until it is told to stop, and then commits what is finished. */
    void run(BooleanSupplier stopped) throws IOException, InterruptedException {
        consumer.subscribe(List.of(decoding.settings().topics().audio()), assignment);
        try {
            while (!stopped.getAsBoolean()) {
                route(consumer.poll(isBusy() ? BUSY_POLL : IDLE_POLL));
                probe.advance(assignment);
                assignment.advance();
                lanes.publish();
                pauseOrResume();
                report();
            }
        } finally {
            assignment.onPartitionsRevoked(assignment.partitions());
        }
    }

    private void route(ConsumerRecords<byte[], byte[]> records) {
        records.nextOffsets().forEach((partition, next) -> assignment
                .owner(partition)
                .ifPresent(owner -> owner.accept(records.records(partition), next.offset())));
        lanes.publish();
    }

    private void pauseOrResume() {
        boolean hasRoom =
                lanes.haveRoomForPoll() && bufferedBytes() < decoding.settings().maxBufferedBytes();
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
        return lanes.openStreams() > 0 || assignment.owners().stream().anyMatch(OwnedPartition::hasUncommittedResults);
    }

    private long bufferedBytes() {
        return lanes.queuedBytes()
                + assignment.owners().stream()
                        .mapToLong(OwnedPartition::resultBytes)
                        .sum();
    }

    private void report() {
        List<OwnedPartition> owners = assignment.owners();
        long crowded = owners.stream().filter(OwnedPartition::hasWaitingStreams).count();
        if (crowded > 0) {
            decoding.log()
                    .saySeldom(
                            "limit",
                            "streams are waiting, as " + decoding.settings().maxStreams()
                                    + " are open; raise the limit or start another instance");
        }
        long unread = owners.stream().mapToLong(OwnedPartition::unreadRecords).sum();
        decoding.metrics()
                .report(new Load(
                        probe.isAnswered() && !assignment.isAnyFailing(),
                        owners.size(),
                        crowded,
                        lanes.openStreams(),
                        bufferedBytes(),
                        unread + lanes.queuedRecords()));
    }
}
