package org.sonorant.internal.kafka.tools;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;

/** Reads the committed events of topics, outside any group. */
public final class TranscriptReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final List<String> topics;
    private final Set<TopicPartition> partitions = new HashSet<>();
    private final Consumer<byte[], byte[]> consumer;

    /** Unless {@code fromBeginning}, it reads what is committed after it has returned. */
    public TranscriptReader(Cluster cluster, List<String> topics, boolean fromBeginning) throws IOException {
        this.cluster = cluster;
        this.topics = List.copyOf(topics);
        for (String topic : topics) {
            partitions.addAll(cluster.ensureTopic(topic, Topics.DEFAULT_PARTITIONS));
        }
        try {
            consumer = cluster.clients().reader();
            consumer.assign(partitions);
            if (!fromBeginning) {
                consumer.endOffsets(partitions).forEach(consumer::seek);
            }
        } catch (KafkaException e) {
            throw cluster.clients().explain(e);
        }
    }

    /** Returns events as soon as there are any, or none after a moment. */
    public List<TranscriptEvent> poll() throws IOException {
        List<TranscriptEvent> events = new ArrayList<>();
        try {
            takeAddedPartitions();
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.value() != null) {
                    TranscriptEvent.parse(record.value(), record.timestamp()).ifPresent(events::add);
                }
            }
        } catch (KafkaException e) {
            throw cluster.clients().explain(e);
        }
        return events;
    }

    /** Returns the events up to the present end, and waits for the transactions that are open there. */
    public List<TranscriptEvent> readToEnd() throws IOException {
        List<TranscriptEvent> events = new ArrayList<>();
        Map<TopicPartition, Long> ends =
                cluster.ends(partitions, IsolationLevel.READ_UNCOMMITTED).join();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            events.addAll(poll());
        }
        return events;
    }

    @Override
    public void close() {
        consumer.close();
    }

    /** The consumer answers from the metadata that it keeps fresh, and reads a new partition from its start. */
    private void takeAddedPartitions() {
        List<TopicPartition> added = topics.stream()
                .flatMap(topic -> knownPartitions(topic).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .filter(partition -> !partitions.contains(partition))
                .toList();
        if (partitions.addAll(added)) {
            consumer.assign(partitions);
        }
    }

    private List<PartitionInfo> knownPartitions(String topic) {
        try {
            return consumer.partitionsFor(topic, Duration.ZERO);
        } catch (org.apache.kafka.common.errors.TimeoutException notYetKnown) {
            return List.of();
        }
    }
}
