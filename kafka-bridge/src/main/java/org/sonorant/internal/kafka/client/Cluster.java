package org.sonorant.internal.kafka.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** A cluster that has answered, and the questions about its topics and offsets. Any thread may ask them. */
public final class Cluster implements AutoCloseable {
    private static final int ANSWER_SECONDS = 8;
    private static final int NEW_TOPIC_ATTEMPTS = 300;
    private static final long NEW_TOPIC_PAUSE_MILLIS = 100;
    // Only closed segments are compacted, and a new owner reads them all. Confluent Cloud allows none below 50 MB.
    private static final String SEGMENT_BYTES = Integer.toString(50 << 20);
    private static final String SEGMENT_MILLIS = "3600000";
    // From the best to the least that will do, as a cluster's policy may forbid either limit.
    private static final List<Map<String, String>> COMPACTED = List.of(
            Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES, "segment.ms", SEGMENT_MILLIS),
            Map.of("cleanup.policy", "compact", "segment.bytes", SEGMENT_BYTES),
            Map.of("cleanup.policy", "compact", "segment.ms", SEGMENT_MILLIS),
            Map.of("cleanup.policy", "compact"));

    private final Clients clients;
    private final Admin admin;

    Cluster(Clients clients, Admin admin) {
        this.clients = clients;
        this.admin = admin;
    }

    public static Cluster connect(Map<String, String> settings) throws IOException {
        Clients clients = new Clients(settings);
        Cluster cluster;
        try {
            cluster = new Cluster(clients, clients.admin());
        } catch (KafkaException | IllegalArgumentException e) {
            throw clients.explain(e);
        }
        try {
            await(cluster.describe());
            return cluster;
        } catch (KafkaException | InterruptedIOException e) {
            cluster.close();
            throw e instanceof TimeoutException
                    ? clients.problem("no answer within " + ANSWER_SECONDS
                            + " s; check the address and security.protocol, or start one with 'sonorant kafka broker'")
                    : clients.explain(e);
        }
    }

    public Clients clients() {
        return clients;
    }

    /** Creates a topic if it is missing, and returns its partitions. */
    public List<TopicPartition> ensureTopic(String topic, int partitions) throws IOException {
        return ensure(topic, partitions, List.of(Map.of()));
    }

    /** As {@link #ensureTopic}, for a topic whose records must not expire. */
    public List<TopicPartition> ensureCompactedTopic(String topic, int partitions) throws IOException {
        return ensure(topic, partitions, COMPACTED);
    }

    /**
     * Returns a topic's {@code cleanup.policy}, or nothing for one that is too new to be known to all brokers.
     *
     * @throws AuthorizationException if this user may not ask
     */
    public Optional<String> cleanupPolicy(String topic) throws InterruptedIOException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return Optional.ofNullable(
                            await(admin.describeConfigs(List.of(resource)).all().thenApply(all -> all.get(resource)))
                                    .get("cleanup.policy"))
                    .map(ConfigEntry::value);
        } catch (UnknownTopicOrPartitionException tooNew) {
            return Optional.empty();
        }
    }

    public String topicId(String topic) throws InterruptedIOException {
        return await(describe(topic)).topicId().toString();
    }

    public CompletableFuture<Collection<Node>> brokers() {
        return future(describe());
    }

    /** Asks for the ids of the brokers that hold a partition. */
    public CompletableFuture<List<Integer>> replicas(TopicPartition partition) {
        return future(describe(partition.topic()))
                .thenApply(topic -> topic.partitions().get(partition.partition()).replicas().stream()
                        .map(Node::id)
                        .toList());
    }

    /** Asks where partitions end for readers of an isolation level. */
    public CompletableFuture<Map<TopicPartition, Long>> ends(
            Collection<TopicPartition> partitions, IsolationLevel isolation) {
        return future(offsets(partitions, OffsetSpec.latest(), isolation).all())
                .thenApply(found -> found.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().offset())));
    }

    /** Asks for both ends of partitions, each of which answers or fails by itself. */
    public Map<TopicPartition, CompletableFuture<LogEnds>> logEnds(Collection<TopicPartition> partitions) {
        ListOffsetsResult all = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_UNCOMMITTED);
        ListOffsetsResult stable = offsets(partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
        return partitions.stream()
                .collect(Collectors.toMap(partition -> partition, partition -> future(all.partitionResult(partition))
                        .thenCombine(
                                future(stable.partitionResult(partition)),
                                (high, last) -> new LogEnds(high.offset(), last.offset()))));
    }

    public long start(TopicPartition partition) throws InterruptedIOException {
        return offset(partition, OffsetSpec.earliest());
    }

    public long highWatermark(TopicPartition partition) throws InterruptedIOException {
        return offset(partition, OffsetSpec.latest());
    }

    /** Returns a group's offset, once no transaction that could change it is open. */
    public Optional<OffsetAndMetadata> committed(String group, TopicPartition partition) throws InterruptedIOException {
        ListConsumerGroupOffsetsOptions stable = new ListConsumerGroupOffsetsOptions().requireStable(true);
        ListConsumerGroupOffsetsSpec one = new ListConsumerGroupOffsetsSpec().topicPartitions(List.of(partition));
        return Optional.ofNullable(
                await(admin.listConsumerGroupOffsets(Map.of(group, one), stable).partitionsToOffsetAndMetadata(group))
                        .get(partition));
    }

    /** Tells whether a group has committed past a record, which it does once the record's finals are written. */
    public boolean hasCommitted(String group, TopicPartition partition, long offset) throws InterruptedIOException {
        return committed(group, partition)
                .filter(next -> next.offset() > offset)
                .isPresent();
    }

    /** Deletes all topics of a service that has stopped. Its group's offsets go with them. */
    public void delete(Topics topics) throws IOException {
        List<String> names =
                List.of(topics.audio(), topics.transcripts(), topics.partials(), topics.deadLetters(), topics.states());
        try {
            await(admin.deleteTopics(names).all());
        } catch (KafkaException e) {
            throw clients.problem(
                    "the topics " + String.join(", ", names) + " are left (" + clients.causeOf(e) + "); delete them");
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private KafkaFuture<Collection<Node>> describe() {
        return admin.describeCluster(new DescribeClusterOptions().timeoutMs(ANSWER_SECONDS * 1000))
                .nodes();
    }

    private KafkaFuture<TopicDescription> describe(String topic) {
        return admin.describeTopics(List.of(topic)).allTopicNames().thenApply(all -> all.get(topic));
    }

    private long offset(TopicPartition partition, OffsetSpec which) throws InterruptedIOException {
        return await(offsets(List.of(partition), which, IsolationLevel.READ_UNCOMMITTED)
                        .partitionResult(partition))
                .offset();
    }

    private ListOffsetsResult offsets(
            Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        return admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                new ListOffsetsOptions(isolation).timeoutMs(ANSWER_SECONDS * 1000));
    }

    private static <T> CompletableFuture<T> future(KafkaFuture<T> answer) {
        return answer.toCompletionStage().toCompletableFuture();
    }

    private List<TopicPartition> ensure(String topic, int partitions, List<Map<String, String>> choices)
            throws IOException {
        try {
            // Brokers learn of a new topic a moment after it is made.
            for (int attempt = 0; attempt < NEW_TOPIC_ATTEMPTS; attempt++) {
                try {
                    return partitionsOf(topic);
                } catch (UnknownTopicOrPartitionException missing) {
                    create(topic, partitions, choices);
                    Thread.sleep(NEW_TOPIC_PAUSE_MILLIS);
                }
            }
            throw clients.problem("topic " + topic + " was created but does not appear; check the brokers' logs");
        } catch (KafkaException e) {
            throw new IOException("topic " + topic + " on " + clients.explain(e).getMessage());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private List<TopicPartition> partitionsOf(String topic) throws InterruptedIOException {
        int count = await(describe(topic)).partitions().size();
        return IntStream.range(0, count)
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
    }

    /** Takes the first choice of settings that the cluster allows. */
    private void create(String name, int partitions, List<Map<String, String>> choices) throws IOException {
        NewTopic topic = new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(choices.get(0));
        try {
            await(admin.createTopics(List.of(topic)).all());
        } catch (TopicExistsException ignored) {
            // Another instance, or the attempt before, was first.
        } catch (AuthorizationException e) {
            throw clients.problem("topic " + name + " is missing, and this user may not create it; create it");
        } catch (PolicyViolationException | InvalidConfigurationException e) {
            if (choices.size() == 1) {
                throw clients.problem("topic " + name + " can't be created (" + clients.causeOf(e) + "); create it"
                        + (choices.get(0).isEmpty() ? "" : " with " + choices.get(0)));
            }
            create(name, partitions, choices.subList(1, choices.size()));
        }
    }

    /** Throws the client's own exception, which tells what can be tried again. */
    private static <T> T await(KafkaFuture<T> answer) throws InterruptedIOException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("interrupted while waiting for Kafka");
    }
}
