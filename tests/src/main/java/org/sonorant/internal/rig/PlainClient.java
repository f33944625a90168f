package org.sonorant.internal.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;

/** Writes any records to a service's audio topic, and reads what it has committed. */
public final class PlainClient implements AutoCloseable {
    private final Cluster cluster;
    private final Topics topics;
    private final int partitions;
    private final Producer<byte[], byte[]> producer;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();
    private final Map<TopicPartition, Long> lastOffsets = new HashMap<>();

    public PlainClient(String broker, Topics topics, int partitions) throws IOException {
        this.topics = topics;
        this.partitions = partitions;
        cluster = Cluster.connect(Map.of("bootstrap.servers", broker, "delivery.timeout.ms", "300000"));
        cluster.ensureTopic(topics.audio(), partitions);
        producer = cluster.clients().audioProducer();
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Makes a record of the audio topic, with the names and values of its headers in turn. */
    public ProducerRecord<byte[], byte[]> record(@Nullable String key, byte @Nullable [] value, String... headers) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topics.audio(), key == null ? null : key.getBytes(UTF_8), value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        return record;
    }

    public void send(@Nullable String key, byte @Nullable [] value, String... headers) {
        send(record(key, value, headers));
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        sent.add(producer.send(record));
    }

    /** Sends a chunk of each stream in turn, and ends each after its last. */
    public void sendInterleaved(List<List<byte[]>> streams, IntFunction<String> keys) {
        int longest = streams.stream().mapToInt(List::size).max().orElse(0);
        for (int index = 0; index <= longest; index++) {
            for (int stream = 0; stream < streams.size(); stream++) {
                List<byte[]> chunks = streams.get(stream);
                if (index <= chunks.size()) {
                    send(keys.apply(stream), index < chunks.size() ? chunks.get(index) : null);
                }
            }
        }
    }

    /** Waits until the broker has every record. */
    public void flush() throws IOException, InterruptedException {
        try {
            for (Future<RecordMetadata> record : sent) {
                RecordMetadata place = record.get();
                lastOffsets.put(new TopicPartition(place.topic(), place.partition()), place.offset());
            }
            sent.clear();
        } catch (ExecutionException e) {
            throw cluster.clients().explain(e);
        }
    }

    /** Waits until the service has committed past all that was sent. */
    public void awaitDrained() throws IOException, InterruptedException {
        flush();
        lastOffsets.forEach((partition, offset) -> Patience.await(
                "a commit of " + partition, () -> cluster.hasCommitted(topics.group(), partition, offset)));
    }

    /** Returns the finals of each key, in order. */
    public Map<String, List<String>> finals() throws IOException {
        Map<String, List<String>> finals = new TreeMap<>();
        for (ConsumerRecord<byte[], byte[]> record : read(topics.transcripts())) {
            finals.computeIfAbsent(new String(record.key(), UTF_8), key -> new ArrayList<>())
                    .add(new String(record.value(), UTF_8));
        }
        return finals;
    }

    /** Returns a header of each dead letter. */
    public List<String> deadLetters(String header) throws IOException {
        return read(topics.deadLetters()).stream()
                .map(record -> new String(record.headers().lastHeader(header).value(), UTF_8))
                .toList();
    }

    /** Returns the keys that compaction would leave in the state topic. */
    public List<String> savedStreams() throws IOException {
        Map<String, Boolean> kept = new TreeMap<>();
        read(topics.states()).forEach(record -> kept.put(new String(record.key(), UTF_8), record.value() != null));
        kept.values().removeIf(isKept -> !isKept);
        return List.copyOf(kept.keySet());
    }

    /** Returns all committed records of a topic. */
    public List<ConsumerRecord<byte[], byte[]>> read(String topic) throws IOException {
        List<TopicPartition> all = cluster.ensureTopic(topic, partitions);
        Map<TopicPartition, Long> ends =
                cluster.ends(all, IsolationLevel.READ_UNCOMMITTED).join();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (Consumer<byte[], byte[]> reader = cluster.clients().reader()) {
            reader.assign(all);
            while (ends.entrySet().stream().anyMatch(end -> reader.position(end.getKey()) < end.getValue())) {
                reader.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        cluster.close();
    }
}
