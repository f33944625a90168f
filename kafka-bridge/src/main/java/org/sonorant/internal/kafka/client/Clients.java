package org.sonorant.internal.kafka.client;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** Makes each kind of client from the user's settings, with defaults beneath them and what a guarantee needs above. */
public final class Clients {
    public static final String BOOTSTRAP_SERVERS = "bootstrap.servers";
    public static final int MAX_POLL_RECORDS = 500;

    private static final int METADATA_AGE_MILLIS = 3000;
    private static final String DEFAULT_SERVER = "localhost:9092";
    // Kafka's settings and JAAS say this in words alone.
    private static final Pattern MISSING_CLASS =
            Pattern.compile("Class \\S+ (could not|cannot) be found|No LoginModule found");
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
        merged.putIfAbsent("metadata.max.age.ms", METADATA_AGE_MILLIS);
        return consumer(merged);
    }

    public Consumer<byte[], byte[]> groupMember(String group) {
        Map<String, Object> merged = merge(READER_DEFAULTS, READER_RULES);
        merged.put("group.id", group);
        // A consumer that resets itself would pass over deleted audio without a word.
        merged.put("auto.offset.reset", "none");
        // Kafka's five minutes would leave new partitions unread for as long.
        merged.putIfAbsent("metadata.max.age.ms", METADATA_AGE_MILLIS);
        // The newer protocol leaves both to the broker, and refuses them.
        if (!"consumer".equalsIgnoreCase(settings.get("group.protocol"))) {
            merged.putIfAbsent("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
            merged.putIfAbsent("session.timeout.ms", Math.max(10_000, 3 * millis("heartbeat.interval.ms", 0)));
        }
        return consumer(merged);
    }

    public Producer<byte[], byte[]> transactionalProducer(String id) {
        return producer(merge(
                Map.of("max.block.ms", 20_000, "transaction.timeout.ms", 30_000),
                // A topic with a low limit would refuse a larger batch, however often it is split.
                Map.of("transactional.id", id, "enable.idempotence", true, "acks", "all", "batch.size", 16 << 10)));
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
        // Kafka refuses a delivery timeout below the other two, so the defaults make way for what the user has set.
        int linger = millis("linger.ms", 0);
        int delivery = millis("delivery.timeout.ms", Integer.MAX_VALUE);
        int request = millis("request.timeout.ms", Math.max(0, Math.min(10_000, delivery - linger)));
        return producer(merge(
                Map.of(
                        "linger.ms",
                        0,
                        "request.timeout.ms",
                        request,
                        "delivery.timeout.ms",
                        (int) Math.min(Integer.MAX_VALUE, Math.max(30_000, (long) request + linger)),
                        // Kafka's 16 KB would hold only half a second of audio.
                        "batch.size",
                        128 << 10),
                Map.of()));
    }

    /** Returns how long brokers may be silent before that is trouble. A shorter {@code request.timeout.ms} lowers it. */
    public Duration patience() {
        return Duration.ofMillis(Math.max(2000, Math.min(15_000, millis("request.timeout.ms", Integer.MAX_VALUE))));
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
            // The message of a missing file or class is only its name.
            if (cause instanceof FileSystemException file) {
                message = file.getFile() + " can't be read";
            } else if (cause instanceof ClassNotFoundException) {
                message = "the class " + cause.getMessage() + " is missing";
            } else {
                message = Objects.requireNonNullElse(cause.getMessage(), message);
            }
        }
        return secrets.hideIn(message).replaceAll("\\R", " ").replaceFirst("[.\\s]+$", "");
    }

    public IOException problem(String causeAndWayOut) {
        return new IOException(name() + ": " + causeAndWayOut);
    }

    private static String wayOut(Throwable cause, String otherwise) {
        if (cause instanceof AuthenticationException) {
            return "check the credentials and certificates in the client's settings";
        } else if (cause instanceof AuthorizationException) {
            return "grant this user the access";
        } else if (cause instanceof ClassNotFoundException
                || MISSING_CLASS.matcher(cause.toString()).find()) {
            return "check the class's name, and add its jar to the class path, for the command with SONORANT_CLASSPATH";
        } else if (cause instanceof RecordTooLargeException) {
            return "raise max.request.size, and the topic's max.message.bytes";
        }
        return cause instanceof TimeoutException ? "check that the brokers are running" : otherwise;
    }

    /** What is no number is left for the client to refuse. */
    private int millis(String setting, int otherwise) {
        String value = settings.getOrDefault(setting, "").strip();
        return value.matches("[0-9]{1,8}") ? Integer.parseInt(value) : otherwise;
    }

    private Map<String, Object> merge(Map<String, Object> defaults, Map<String, Object> rules) {
        Map<String, Object> merged = new HashMap<>(defaults);
        merged.putAll(settings);
        merged.putAll(rules);
        return merged;
    }

    /** One file configures both kinds of client, and each would refuse the other's interceptors. */
    private static Map<String, Object> withInterceptorsOf(Class<?> kind, Map<String, Object> settings) {
        settings.computeIfPresent(
                "interceptor.classes", (name, all) -> Stream.of(all.toString().split(","))
                        .map(String::strip)
                        .filter(type -> !type.isEmpty() && !isOfTheOtherKind(type, kind))
                        .toList());
        return settings;
    }

    private static boolean isOfTheOtherKind(String interceptor, Class<?> kind) {
        try {
            Class<?> type = Class.forName(interceptor, false, Utils.getContextOrKafkaClassLoader());
            return !kind.isAssignableFrom(type)
                    && (ConsumerInterceptor.class.isAssignableFrom(type)
                            || ProducerInterceptor.class.isAssignableFrom(type));
        } catch (ClassNotFoundException leftForTheClientToReport) {
            return false;
        }
    }

    private static Consumer<byte[], byte[]> consumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(
                withInterceptorsOf(ConsumerInterceptor.class, settings),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    private static Producer<byte[], byte[]> producer(Map<String, Object> settings) {
        return new KafkaProducer<>(
                withInterceptorsOf(ProducerInterceptor.class, settings),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }
}
