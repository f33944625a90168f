package org.sonorant.internal.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.record.SavedStream;

/** Where the saved streams of one audio partition are kept. */
final class StateTopic {
    private static final Duration POLL = Duration.ofMillis(100);

    private final TopicPartition partition;
    private final String keyPrefix;

    /** Audio partitions that were added later share a state partition, so keys start with their number. */
    StateTopic(List<TopicPartition> statePartitions, TopicPartition audio) {
        partition = statePartitions.get(audio.partition() % statePartitions.size());
        keyPrefix = audio.partition() + ":";
    }

    /** @param state null to delete it */
    ProducerRecord<byte[], byte[]> record(String stream, @Nullable SavedStream state) {
        return new ProducerRecord<>(
                partition.topic(),
                partition.partition(),
                (keyPrefix + stream).getBytes(UTF_8),
                state == null ? null : state.encode());
    }

    Map<String, SavedStream> read(Cluster cluster) throws IOException {
        // A reader of committed records sees the end at the first open transaction, which may hide committed states.
        long end = cluster.ends(List.of(partition), IsolationLevel.READ_UNCOMMITTED)
                .join()
                .getOrDefault(partition, 0L);
        Map<String, SavedStream> states = new HashMap<>();
        if (end == 0) {
            return states;
        }
        try (Consumer<byte[], byte[]> reader = cluster.clients().reader()) {
            reader.assign(List.of(partition));
            reader.seekToBeginning(List.of(partition));
            while (reader.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
                    apply(record, states);
                }
            }
        }
        return states;
    }

    private void apply(ConsumerRecord<byte[], byte[]> record, Map<String, SavedStream> states) throws IOException {
        String key = record.key() == null ? "" : new String(record.key(), UTF_8);
        if (!key.startsWith(keyPrefix)) {
            return;
        }
        String stream = key.substring(keyPrefix.length());
        if (record.value() == null) {
            states.remove(stream);
        } else {
            states.put(stream, SavedStream.decode(record.value(), partition.topic()));
        }
    }
}
