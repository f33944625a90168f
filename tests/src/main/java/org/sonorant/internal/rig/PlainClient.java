package org.sonorant.internal.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.client.Cluster;
import org.sonorant.internal.kafka.client.Topics;

/** Writes any records to a service's audio topic, and reads what it has committed. */
public final class PlainClient implements AutoCloseable {
    private final Cluster cluster;
    private final String address;
    private final Admin admin;
    private final Topics topics;
    private final int partitions;
    private final Producer<byte[], byte[]> producer;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();
    private final Map<TopicPartition, Long> lastOffsets = new HashMap<>();

    public PlainClient(String broker, Topics topics, int partitions) throws IOException {
        address = broker;
        this.topics = topics;
        this.partitions = partitions;
        cluster = Cluster.connect(Map.of(
                "bootstrap.servers",
                broker,
                "delivery.timeout.ms",
                "300000",
                "request.timeout.ms",
                "4000",
                "metadata.max.age.ms",
                "1000"));
        cluster.ensureTopic(topics.audio(), partitions);
        admin = cluster.clients().admin();
        producer = cluster.clients().audioProducer();
    }

    public Cluster cluster() {
        return cluster;
    }

    public String address() {
        return address;
    }

    public Admin admin() {
        return admin;
    }

    /** Makes a record of the audio topic, with the names and values of its headers in turn. */
    public ProducerRecord<byte[], byte[]> record(@Nullable String key, byte @Nullable [] value, String... headers) {
        return record(null, key, value, headers);
    }

    /** Does the same for a partition, or with null for that of its key. */
    public ProducerRecord<byte[], byte[]> record(
            @Nullable Integer partition, @Nullable String key, byte @Nullable [] value, String... headers) {
        ProducerRecord<byte[], byte[]> record =
                new ProducerRecord<>(topics.audio(), partition, key == null ? null : key.getBytes(UTF_8), value);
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
        lastOffsets.forEach((partition, offset) -> Patience.await("a commit of " + partition, () -> committed(partition)
                .filter(next -> next.offset() > offset)
                .isPresent()));
    }

    /** Returns the events of each key in order, without the start time that {@code transcribe} does not write. */
    public Map<String, List<String>> finals() throws IOException {
        Map<String, List<String>> finals = new TreeMap<>();
        for (ConsumerRecord<byte[], byte[]> record : read(topics.transcripts())) {
            finals.computeIfAbsent(new String(record.key(), UTF_8), key -> new ArrayList<>())
                    .add(withoutStartTime(new String(record.value(), UTF_8)));
        }
        return finals;
    }

    public static String withoutStartTime(String event) {
        return event.replaceFirst(",\"started_at\":\"[^\"]*\"", "");
    }

    /** Returns a header of each dead letter. */
    public List<String> deadLetters(String header) throws IOException {
        return read(topics.deadLetters()).stream()
                .map(record -> new String(record.headers().lastHeader(header).value(), UTF_8))
                .toList();
    }

    /** Returns the keys of the streams that compaction would leave in the state topic. */
    public List<String> savedStreams() throws IOException {
        Map<String, Boolean> kept = new TreeMap<>();
        read(topics.states()).forEach(record -> kept.put(new String(record.key(), UTF_8), record.value() != null));
        kept.values().removeIf(isKept -> !isKept);
        kept.keySet().removeIf(key -> key.startsWith("offset:"));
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

    public Optional<OffsetAndMetadata> committed(TopicPartition partition) {
        return patiently("the group's offset", () -> cluster.committed(topics.group(), partition));
    }

    public void createTopic(String name, Map<String, String> settings) throws IOException {
        NewTopic topic = new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
        patiently("a new topic", () -> admin.createTopics(List.of(topic)).all().get());
        cluster.ensureTopic(name, partitions);
    }

    /** Adds partitions to the audio topic. */
    public void growTo(int count) {
        Patience.await("more partitions", () -> {
            var unused = admin.createPartitions(Map.of(topics.audio(), NewPartitions.increaseTo(count)));
            return producer.partitionsFor(topics.audio()).size() == count;
        });
    }

    public void deleteBefore(TopicPartition partition, long offset) {
        patiently("a deletion", () -> admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(offset)))
                .all()
                .get());
    }

    /** Does at once what the brokers do to a group that has been empty for a week. */
    public void deleteGroup() {
        Patience.await("the group's end", () -> {
            var unused = admin.deleteConsumerGroups(List.of(topics.group()));
            return committed(new TopicPartition(topics.audio(), 0)).isEmpty();
        });
    }

    /** Returns a producer that has fenced all others of its id. */
    public Producer<byte[], byte[]> takeTransactionalId(String id) {
        Producer<byte[], byte[]> taker = cluster.clients().transactionalProducer(id);
        return patiently("a transactional id", () -> {
            taker.initTransactions();
            return taker;
        });
    }

    /** Asks again while brokers are away. */
    private static <T> T patiently(String what, Callable<T> question) {
        List<T> answer = new ArrayList<>();
        Patience.await(what, () -> {
            try {
                return answer.add(question.call());
            } catch (RetriableException | ExecutionException e) {
                if (e instanceof RetriableException || e.getCause() instanceof RetriableException) {
                    return false;
                }
                throw e;
            }
        });
        return answer.get(0);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        cluster.close();
    }
}
