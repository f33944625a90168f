package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.kafka.client.Clients;
import org.sonorant.internal.rig.BrokerProcess;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.Patience;
import org.sonorant.kafka.TranscriptionService;

/** What other clients, retention and the topics' settings can do to a service. */
class TroubleTest extends ServiceFixture {
    /** Passes records on as one that was written before Kafka 4 does. */
    public static final class OldInterceptor implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        @SuppressWarnings("deprecation")
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return new ConsumerRecords<>(
                    records.partitions().stream().collect(Collectors.toMap(each -> each, records::records)));
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private final Call call = Call.random(random, 16_000, 4.5);
    private final List<String> finals = reference.finals("call", call.wav());

    TroubleTest(SharedBroker broker) throws IOException, InterruptedException {
        super(broker);
    }

    @Test
    void aStreamBehindAnOpenTransactionIsLateButNotIdle() throws Exception {
        List<byte[]> chunks = call.chunks(16_000);
        long now = System.currentTimeMillis();
        try (Producer<byte[], byte[]> other = client.takeTransactionalId(topics.group())) {
            client.send(stamped(now, chunks.get(0)));
            client.flush();
            other.beginTransaction();
            other.send(stamped(now, new byte[32_000])).get();
            chunks.stream().skip(1).forEach(chunk -> client.send(stamped(now, chunk)));
            client.send(stamped(now, null));

            try (TranscriptionService service =
                    start(builder.idleTimeout(Duration.ofMillis(300)).metrics(meters))) {
                // A stall is announced after a second, when the idle timeout is long over.
                Patience.await("the stall", () -> gauge("sonorant.stalled.partitions") == 1);
                assertThat(gauge("sonorant.open.streams")).isOne();
                assertThat(gauge("sonorant.lag.records")).isEqualTo(chunks.size() + 1);
                assertThat(gauge("sonorant.lag.seconds")).isPositive();
                other.abortTransaction();
                client.awaitDrained();
                assertThat(service.isHealthy()).isTrue();
            }
        }

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
        assertThat(log).anyMatch(line -> line.contains("stalled by an open transaction at offset 1"));
    }

    @Test
    void audioThatIsDeletedWhileItsStreamWaitsIsReported() throws Exception {
        client.send("open", new byte[2]);
        client.send("lost", call.wav());
        client.send("call", call.wav());

        try (TranscriptionService service = start(builder.maxStreams(1).metrics(meters))) {
            Patience.await(
                    "the wait", () -> gauge("sonorant.lag.records") == 2 && gauge("sonorant.crowded.partitions") == 1);
            assertThat(gauge("sonorant.behind.seconds")).isCloseTo(2 * call.seconds(), within(0.1));
            client.deleteBefore(partition, 2);
            client.send("open", null);
            client.awaitDrained();
            assertThat(service.isHealthy()).isTrue();
        }

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
        assertThat(client.deadLetters("type")).containsExactly("gap");
        assertThat(log).anyMatch(line -> line.contains("offset 1 to 1 were deleted"));
        assertThat(meters.counter("sonorant.lost.records").count()).isOne();
    }

    @Test
    void aDeletionThatOvertakesBothTheWaitingStreamsAndTheReadingIsReportedOnce() throws Exception {
        client.send("open", new byte[2]);
        client.send("waiting", call.wav());
        client.flush();
        try (Producer<byte[], byte[]> other = client.takeTransactionalId(topics.group());
                TranscriptionService service = start(builder.maxStreams(1).metrics(meters))) {
            // The reading stops here.
            other.beginTransaction();
            other.send(client.record("unread", call.wav())).get();
            Patience.await("the wait", () -> gauge("sonorant.crowded.partitions") == 1);
            client.deleteBefore(partition, 3);
            Patience.await("the gap", () -> !client.deadLetters("reason").isEmpty());
            other.abortTransaction();
            client.send("open", null);
            client.awaitDrained();
            assertThat(service.isRunning()).isTrue();
        }

        assertThat(client.deadLetters("reason")).singleElement().asString().contains("offset 1 to 2 were deleted");
        assertThat(meters.counter("sonorant.lost.records").count()).isEqualTo(2);
    }

    @Test
    void audioThatIsDeletedBeforeTheFirstOfItWasReadIsReported() throws Exception {
        runUntil("the first commit", () -> client.committed(partition).isPresent());
        client.send("lost", call.wav());
        client.send("call", call.wav());
        client.flush();
        client.deleteBefore(partition, 1);

        drain();

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
        assertThat(client.deadLetters("reason")).singleElement().asString().contains("offset 0 to 0 were deleted");
    }

    @Test
    void aStreamWhoseAudioIsDeletedWhileTheServiceIsAwayKeepsItsTimesAndNumbers() throws Exception {
        client.send("call", call.pcm(), "offset", "0");
        runUntil("a final", () -> !client.finals().isEmpty());
        int before = client.finals().get("call").size();
        client.send("call", call.pcm(), "offset", "72000");
        client.send("call", call.pcm(), "offset", "144000");
        client.send("call", null);
        client.flush();
        client.deleteBefore(partition, 2);

        drain();

        Event next = Event.parse(client.finals().get("call").get(before));
        assertThat(next.utterance()).isEqualTo(before);
        assertThat(next.words().get(0).start()).isGreaterThanOrEqualTo(9);
        assertThat(client.deadLetters("reason"))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("offset 0 to 1 were deleted"),
                        reason -> assertThat(reason).contains("to 9.000 s is missing"));
    }

    @Test
    void expiredOffsetsDoubleNothing() throws Exception {
        client.send("done", call.wav());
        client.send(null, new byte[2]);
        client.send("call", call.pcm());
        runUntil(
                "the finals",
                () -> client.finals().size() == 2
                        // A transaction's offset may show a moment after its finals.
                        && client.committed(partition)
                                .filter(place -> place.offset() == 2)
                                .isPresent());
        client.deleteGroup();
        client.send("call", null);

        drain();

        assertThat(client.finals()).isEqualTo(Map.of("call", finals, "done", reference.finals("done", call.wav())));
        assertThat(client.deadLetters("source")).hasSize(1);
        assertThat(log).anyMatch(line -> line.contains("offset has expired"));
    }

    @Test
    void aLetterThatItsTopicRefusesStopsNoStream() throws Exception {
        client.createTopic(topics.deadLetters(), Map.of("max.message.bytes", "262144", "cleanup.policy", "compact"));
        client.send(null, new byte[300_000]);
        client.send(null, new byte[7]);
        client.send("call", call.wav());

        drain();

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
        assertThat(client.read(topics.deadLetters()))
                .map(letter -> new String(letter.key(), UTF_8) + " " + letter.value().length)
                .containsExactly(topics.audio() + ":0:0 0", topics.audio() + ":0:1 7");
    }

    @Test
    void aStateTopicThatIsNotCompactedIsRefused() throws Exception {
        client.createTopic(topics.states(), Map.of());

        assertThatIOException().isThrownBy(() -> start(builder)).withMessageContaining("cleanup.policy");
    }

    @Test
    void settingsThatCannotBeReadOrThatCompactResultsAreWarnedOf() throws Exception {
        client.createTopic(topics.states(), Map.of());
        client.createTopic(topics.transcripts(), Map.of("cleanup.policy", "compact"));
        ResourcePattern states = new ResourcePattern(ResourceType.TOPIC, topics.states(), PatternType.LITERAL);
        client.admin()
                .createAcls(Stream.of(AclOperation.READ, AclOperation.WRITE)
                        .map(right -> new AclBinding(
                                states, new AccessControlEntry("User:*", "*", right, AclPermissionType.ALLOW)))
                        .toList())
                .all()
                .get();
        Patience.await(
                "the rights", () -> catchThrowable(() -> client.cluster().cleanupPolicy(topics.states())) != null);
        ConfigResource audio = new ConfigResource(ConfigResource.Type.TOPIC, topics.audio());
        AlterConfigOp compact =
                new AlterConfigOp(new ConfigEntry("cleanup.policy", "compact"), AlterConfigOp.OpType.SET);
        client.admin()
                .incrementalAlterConfigs(Map.of(audio, List.of(compact)))
                .all()
                .get();
        Patience.await(
                "the policy",
                () -> client.cluster().cleanupPolicy(topics.audio()).equals(Optional.of("compact")));

        start(builder).close();

        assertThat(log)
                .anyMatch(line -> line.contains(topics.states() + "; grant DescribeConfigs"))
                .anyMatch(line -> line.contains(topics.audio() + " is compacted"))
                .anyMatch(line -> line.contains(topics.transcripts() + " is compacted"));
    }

    @Test
    void anInterceptorForAnOlderClientLosesNoAudio() throws Exception {
        builder = builderWith(Map.of("interceptor.classes", OldInterceptor.class.getName()));
        client.send("call", call.wav());

        drain();

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
    }

    @Test
    void addedPartitionsAreTaken() throws Exception {
        try (TranscriptionService service = start(builder.metrics(meters))) {
            Patience.await("the first partition", () -> gauge("sonorant.partitions") == 1);
            client.growTo(2);
            client.send(client.record(1, "call", call.wav()));
            client.awaitDrained();
            assertThat(service.isReady()).isTrue();
        }

        assertThat(client.finals()).isEqualTo(Map.of("call", finals));
    }

    @Test
    void aLiveStreamOvertakesAFileOnTheSameLane() throws Exception {
        Call recording = Call.random(random, 8000, 60);
        client.send("file", recording.wav());
        client.sendInterleaved(List.of(call.chunks(3200)), number -> "call");
        // One fetch brings both, so the file can't be done before the call is known.
        builder = builderWith(Map.of("max.partition.fetch.bytes", "4000000")).threads(1);

        drain();

        List<String> keys = client.read(topics.transcripts()).stream()
                .map(record -> new String(record.key(), UTF_8))
                .toList();
        assertThat(keys.lastIndexOf("call")).isLessThan(keys.lastIndexOf("file"));
        assertThat(client.finals())
                .isEqualTo(Map.of("call", finals, "file", reference.finals("file", recording.wav())));
    }

    @ParameterizedTest
    @CsvSource({
        "request.timeout.ms, 60000",
        "delivery.timeout.ms, 5000",
        "linger.ms, 25000",
        "heartbeat.interval.ms, 15000"
    })
    void ourDefaultsMakeWayForOneSetting(String name, String value) {
        Clients clients = new Clients(Map.of("bootstrap.servers", client.address(), name, value));

        assertThatNoException().isThrownBy(() -> {
            clients.audioProducer().close();
            clients.groupMember("group").close();
        });
    }

    @Test
    void oneBrokerThatWantsThreeReplicasGetsAHint(@TempDir Path folder) throws Exception {
        Path settings =
                Files.writeString(folder.resolve("broker.properties"), "transaction.state.log.replication.factor=3\n");
        try (BrokerProcess broker = new BrokerProcess(folder, "--broker-config", settings.toString());
                TranscriptionService service = start(TranscriptionService.builder(
                                Map.of("bootstrap.servers", broker.address(), "max.block.ms", "500"))
                        .partitions(1)
                        .log(log::add))) {
            Patience.await("the hint", () -> log.stream()
                    .anyMatch(line -> line.contains("set transaction.state.log.replication.factor")));
            Patience.await("ill health", () -> !service.isHealthy());
            assertThat(service.isLive()).isTrue();
        }
    }

    private ProducerRecord<byte[], byte[]> stamped(long timestamp, byte[] value) {
        return new ProducerRecord<>(topics.audio(), 0, timestamp, "call".getBytes(UTF_8), value);
    }
}
