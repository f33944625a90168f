package org.sonorant.internal.kafka.client;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Makes each kind of client from the user's settings, with defaults beneath them and what a guarantee needs above. */
public final class Clients {
    public static final String BOOTSTRAP_SERVERS = "bootstrap.servers";
    public static final int MAX_POLL_RECORDS = 500;

    private static final String DEFAULT_SERVER = "localhost:9092";
    private static final Map<String, Object> READER_DEFAULTS = Map.of(
            // One fetch is held beside the buffered audio, so Kafka's 50 MB would outweigh that limit.
            "fetch.max.bytes",
            4 << 20,
            // A partition that is resumed waits for the fetch that is under way.
            "fetch.max.wait.ms",
            100);
    private static final Map<String, Object> READER_RULES = Map.of(
            "isolation.level",
            "read_committed",
            "enable.auto.commit",
            false,
            "auto.offset.reset",
            "earliest",
            "allow.auto.create.topics",
            false,
            "max.poll.records",
            MAX_POLL_RECORDS);

    private final Map<String, String> settings;
    private final Secrets secrets;

    public Clients(Map<String, String> userSettings) {
        settings = new HashMap<>(userSettings);
        settings.putIfAbsent(BOOTSTRAP_SERVERS, DEFAULT_SERVER);
        // Each client has its own, or must have none.
        settings.remove("transactional.id");
        settings.remove("group.id");
        secrets = new Secrets(settings);
    }

    public Admin admin() {
        return Admin.create(new HashMap<>(settings));
    }

    /** Returns a consumer outside any group. */
    public Consumer<byte[], byte[]> reader() {
        Map<String, Object> merged = merge(READER_DEFAULTS, READER_RULES);
        merged.remove("group.instance.id");
        return consumer(merged);
    }

    public Consumer<byte[], byte[]> groupMember(String group) {
        Map<String, Object> merged = merge(READER_DEFAULTS, READER_RULES);
        merged.put("group.id", group);
        // The newer protocol leaves both to the broker, and refuses them.
        if (!"consumer".equalsIgnoreCase(settings.get("group.protocol"))) {
            merged.putIfAbsent("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
            merged.putIfAbsent("session.timeout.ms", 10_000);
        }
        return consumer(merged);
    }

    public Producer<byte[], byte[]> transactionalProducer(String id) {
        return producer(merge(
                Map.of("max.block.ms", 20_000, "transaction.timeout.ms", 30_000),
                Map.of("transactional.id", id, "enable.idempotence", true, "acks", "all")));
    }

    /** Returns a producer that never waits and never repeats: a late partial is worth less than none. */
    public Producer<byte[], byte[]> partialProducer() {
        return producer(merge(
                Map.of("buffer.memory", 8 << 20),
                Map.of(
                        "linger.ms",
                        0,
                        "max.block.ms",
                        0,
                        "acks",
                        "1",
                        "retries",
                        0,
                        "enable.idempotence",
                        false,
                        // Once the topic was forgotten, the first partials after a quiet time would be dropped.
                        "metadata.max.idle.ms",
                        Integer.MAX_VALUE)));
    }

    public Producer<byte[], byte[]> audioProducer() {
        return producer(merge(
                Map.of(
                        "linger.ms",
                        0,
                        "request.timeout.ms",
                        10_000,
                        "delivery.timeout.ms",
                        30_000,
                        // Kafka's 16 KB would hold only half a second of audio.
                        "batch.size",
                        128 << 10),
                Map.of()));
    }

    /** Returns how messages name the cluster. */
    public String name() {
        return "Kafka at " + settings.get(BOOTSTRAP_SERVERS);
    }

    /** Words a client's failure as one line. It keeps no cause, whose message might hold a secret. */
    public IOException explain(Throwable failure) {
        String wayOut = "check the client's settings";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            wayOut = wayOut(cause, wayOut);
        }
        return problem(causeOf(failure) + "; " + wayOut);
    }

    /** Returns the deepest message of a failure, without secrets. */
    public String causeOf(Throwable failure) {
        String message = failure.toString();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // A missing file's message is only its name.
            message = cause instanceof FileSystemException file
                    ? file.getFile() + " can't be read"
                    : Objects.requireNonNullElse(cause.getMessage(), message);
        }
        return secrets.hideIn(message).replaceAll("\\R", " ").replaceFirst("[.\\s]+$", "");
    }

    IOException problem(String causeAndWayOut) {
        return new IOException(name() + ": " + causeAndWayOut);
    }

    private static String wayOut(Throwable cause, String otherwise) {
        if (cause instanceof AuthenticationException) {
            return "check the credentials and certificates in the client's settings";
        } else if (cause instanceof AuthorizationException) {
            return "grant this user the access";
        } else if (cause instanceof RecordTooLargeException) {
            return "raise max.request.size, and the topic's max.message.bytes";
        }
        return cause instanceof TimeoutException ? "check that the brokers are running" : otherwise;
    }

    private Map<String, Object> merge(Map<String, Object> defaults, Map<String, Object> rules) {
        Map<String, Object> merged = new HashMap<>(defaults);
        merged.putAll(settings);
        merged.putAll(rules);
        return merged;
    }

    private static Consumer<byte[], byte[]> consumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    private static Producer<byte[], byte[]> producer(Map<String, Object> settings) {
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
