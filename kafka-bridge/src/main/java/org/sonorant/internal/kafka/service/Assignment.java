package org.sonorant.internal.kafka.service;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;

/** The partitions that the group has given this instance. Each is recovered, works, and is recovered again if it fails. */
final class Assignment implements ConsumerRebalanceListener {
    private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long HANDOVER_NANOS = Duration.ofSeconds(10).toNanos();

    /** A partition is waiting to try again, or has a store and is recovering, or has both a store and an owner. */
    private static final class Seat {
        long notBeforeNanos = System.nanoTime();
        boolean hasFailed;

        @Nullable
        PartitionStore store;

        @Nullable
        Future<Recovered> recovery;

        @Nullable
        OwnedPartition owner;

        void vacate() {
            if (owner != null) {
                owner.cancel();
            }
            if (store != null) {
                store.close();
            }
            owner = null;
            store = null;
            recovery = null;
        }
    }

    private final Cluster cluster;
    private final Consumer<byte[], byte[]> consumer;
    private final Decoding decoding;
    private final List<TopicPartition> statePartitions;
    private final BrokerWatch brokers;
    private final Map<TopicPartition, Seat> seats = new HashMap<>();
    private boolean hasJoined;

    Assignment(
            Cluster cluster,
            Consumer<byte[], byte[]> consumer,
            Decoding decoding,
            List<TopicPartition> statePartitions,
            BrokerWatch brokers) {
        this.brokers = brokers;
        this.cluster = cluster;
        this.consumer = consumer;
        this.decoding = decoding;
        this.statePartitions = statePartitions;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        consumer.pause(partitions);
        // Any position keeps the consumer from looking for one, and recovery sets the real one before the first fetch.
        partitions.forEach(partition -> consumer.seek(partition, 0));
        hasJoined = true;
        partitions.forEach(partition -> seats.computeIfAbsent(partition, added -> new Seat()));
        announce("took", partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        List<OwnedPartition> owners = partitions.stream()
                .flatMap(partition -> owner(partition).stream())
                .toList();
        owners.forEach(OwnedPartition::cancel);
        long deadline = System.nanoTime() + HANDOVER_NANOS;
        for (OwnedPartition owner : owners) {
            try {
                owner.commitRest(deadline);
            } catch (ExecutionException | TimeoutException e) {
                decoding.log()
                        .saySeldom("handover", "a last commit failed, so the next owner decodes that audio again");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        release("gave up", partitions);
    }

    /** Another instance may own them already, so nothing is committed. */
    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        release("lost", partitions);
    }

    Set<TopicPartition> partitions() {
        return Set.copyOf(seats.keySet());
    }

    Optional<OwnedPartition> owner(TopicPartition partition) {
        return Optional.ofNullable(seats.get(partition)).map(seat -> seat.owner);
    }

    List<OwnedPartition> owners() {
        return seats.values().stream()
                .map(seat -> seat.owner)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Tells whether the group has ever answered, be it with no partition. */
    boolean hasJoined() {
        return hasJoined;
    }

    boolean isAnyFailing() {
        return seats.values().stream().anyMatch(seat -> seat.hasFailed);
    }

    /** @throws IOException for a failure that trying again can't mend */
    void advance() throws IOException, InterruptedException {
        for (Map.Entry<TopicPartition, Seat> entry : seats.entrySet()) {
            try {
                advance(entry.getKey(), entry.getValue());
            } catch (ExecutionException | KafkaException e) {
                throwIfLasting(e);
                retryLater(entry.getKey(), entry.getValue(), e);
            }
        }
    }

    /** Goes on with a partition whose log no longer has the position that was being read. */
    void outOfRange(TopicPartition partition, OffsetOutOfRangeException cause) throws IOException {
        Seat seat = seats.get(partition);
        if (seat == null || seat.owner == null) {
            return;
        }
        try {
            // Recovery would find a deletion too, but would drop the audio in memory, which can't be read again.
            if (!seat.owner.skipTo(cluster.start(partition))) {
                retryLater(partition, seat, cause);
            }
        } catch (KafkaException e) {
            throwIfLasting(e);
            retryLater(partition, seat, e);
        }
    }

    private void advance(TopicPartition partition, Seat seat) throws ExecutionException, InterruptedException {
        if (seat.owner != null) {
            seat.owner.advance();
        } else if (seat.store != null && seat.recovery != null) {
            if (seat.recovery.isDone()) {
                seat.owner = new OwnedPartition(partition, consumer, seat.store, seat.recovery.get(), decoding);
                seat.recovery = null;
                seat.hasFailed = false;
            }
        } else if (System.nanoTime() - seat.notBeforeNanos >= 0) {
            StateTopic states = new StateTopic(statePartitions, partition);
            seat.store = new PartitionStore(cluster, partition, states, decoding);
            seat.recovery = seat.store.recover();
        }
    }

    private void retryLater(TopicPartition partition, Seat seat, Exception failure) {
        boolean mayLackCoordinator =
                seat.owner == null && failure.getCause() instanceof org.apache.kafka.common.errors.TimeoutException;
        String hint = mayLackCoordinator
                ? brokers.replicationHint("transaction.state.log.replication.factor", "transaction.state.log.min.isr")
                : "";
        seat.vacate();
        // A position that a truncated log has lost would fail each poll.
        consumer.seek(partition, 0);
        consumer.pause(List.of(partition));
        seat.hasFailed = true;
        seat.notBeforeNanos = System.nanoTime() + RETRY_NANOS;
        decoding.metrics().partitionRestarted();
        decoding.log()
                .saySeldom(
                        "restart",
                        partition + " goes back to its last commit ("
                                + cluster.clients().causeOf(failure) + ")" + hint);
    }

    private void throwIfLasting(Exception failure) throws IOException {
        if (failure.getCause() instanceof IOException unreadableState) {
            throw unreadableState;
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Error error) {
                throw error;
            } else if (cause instanceof AuthenticationException
                    || cause instanceof AuthorizationException
                    || cause instanceof RecordTooLargeException
                    || cause instanceof UnsupportedVersionException) {
                throw cluster.clients().explain(failure);
            }
        }
    }

    private void release(String how, Collection<TopicPartition> partitions) {
        List<TopicPartition> held =
                partitions.stream().filter(seats::containsKey).toList();
        held.forEach(
                partition -> Objects.requireNonNull(seats.remove(partition)).vacate());
        announce(how, held);
    }

    private void announce(String how, Collection<TopicPartition> partitions) {
        if (!partitions.isEmpty()) {
            List<Integer> numbers =
                    partitions.stream().map(TopicPartition::partition).sorted().toList();
            decoding.log()
                    .say(how + " partitions " + numbers + " of "
                            + decoding.settings().topics().audio());
        }
    }
}
