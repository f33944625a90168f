package org.sonorant.internal.kafka.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.record.Bookmark;
import org.sonorant.internal.kafka.record.SavedStream;

/** Where the saved streams of one audio partition are kept. */
final class StateTopic {
    private static final Duration POLL = Duration.ofMillis(100);

    /** What the topic holds for one audio partition. */
    record Content(Optional<Bookmark> bookmark, Map<String, SavedStream> streams) {}

    private final TopicPartition partition;
    private final String bookmarkKey;
    private final String keyPrefix;

    /** Audio partitions that were added later share a state partition, so keys start with their number. */
    StateTopic(List<TopicPartition> statePartitions, TopicPartition audio) {
        partition = statePartitions.get(audio.partition() % statePartitions.size());
        keyPrefix = audio.partition() + ":";
        // No stream's key starts so, and releases that know no bookmarks pass over it.
        bookmarkKey = "offset:" + audio.partition();
    }

    /** @param state null to delete it */
    ProducerRecord<byte[], byte[]> record(String stream, @Nullable SavedStream state) {
        return keyed(keyPrefix + stream, state == null ? null : state.encode());
    }

    ProducerRecord<byte[], byte[]> record(Bookmark bookmark) {
        return keyed(bookmarkKey, bookmark.encode());
    }

    Content read(Cluster cluster) throws IOException {
        Map<String, byte[]> values = latestValues(cluster);
        byte[] bookmark = values.remove(bookmarkKey);
        Map<String, SavedStream> streams = new HashMap<>();
        for (Map.Entry<String, byte[]> value : values.entrySet()) {
            streams.put(
                    value.getKey().substring(keyPrefix.length()),
                    SavedStream.decode(value.getValue(), partition.topic()));
        }
        return new Content(
                bookmark == null ? Optional.empty() : Optional.of(Bookmark.decode(bookmark, partition.topic())),
                streams);
    }

    private Map<String, byte[]> latestValues(Cluster cluster) throws IOException {
        // A reader of committed records sees the end at the first open transaction, which may hide committed states.
        long end = cluster.highWatermark(partition);
        Map<String, byte[]> values = new HashMap<>();
        if (end == 0) {
            return values;
        }
        try (Consumer<byte[], byte[]> reader = cluster.clients().reader()) {
            reader.assign(List.of(partition));
            reader.seekToBeginning(List.of(partition));
            while (reader.position(partition) < end) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(POLL)) {
                    String key = record.key() == null ? "" : new String(record.key(), UTF_8);
                    if (key.startsWith(keyPrefix) || key.equals(bookmarkKey)) {
                        values.compute(key, (same, earlier) -> record.value());
                    }
                }
            }
        }
        return values;
    }

    private ProducerRecord<byte[], byte[]> keyed(String key, byte @Nullable [] value) {
        return new ProducerRecord<>(partition.topic(), partition.partition(), key.getBytes(UTF_8), value);
    }
}
