package org.sonorant.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.sonorant.internal.kafka.client.Topics;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.PlainClient;
import org.sonorant.kafka.TranscriptionService;

/** The service as a library, with the small model. Each test has topics of its own, with one partition. */
@ExtendWith(SharedBroker.Resolver.class)
@Tag("broker")
abstract class ServiceFixture {
    final Random random = new Random(1);
    final MeterRegistry meters = new SimpleMeterRegistry();
    final List<String> log = new CopyOnWriteArrayList<>();
    final Topics topics;
    final TopicPartition partition;
    final PlainClient client;
    Reference reference = Reference.small();
    TranscriptionService.Builder builder;

    ServiceFixture(SharedBroker broker) throws IOException, InterruptedException {
        String name = "test-" + UUID.randomUUID();
        topics = new Topics(name + ".audio", name + ".transcripts", name);
        partition = new TopicPartition(topics.audio(), 0);
        client = new PlainClient(broker.address(), topics, 1);
        builder = builderWith(Map.of());
    }

    @AfterEach
    void closeClient() {
        client.close();
    }

    final TranscriptionService.Builder builderWith(Map<String, String> clientSettings) {
        Map<String, String> settings = new HashMap<>(clientSettings);
        settings.put("bootstrap.servers", client.address());
        return TranscriptionService.builder(settings)
                .topics(topics.audio(), topics.transcripts())
                .group(topics.group())
                .idleTimeout(Duration.ofHours(1))
                .log(log::add);
    }

    TranscriptionService start(TranscriptionService.Builder described) throws IOException {
        return described.start(reference.recognizer());
    }

    /** Runs a service until it has committed past all that was sent. */
    void drain() throws IOException, InterruptedException {
        client.flush();
        runUntil("all records", () -> {
            client.awaitDrained();
            return true;
        });
    }

    void runUntil(String what, Callable<Boolean> condition) throws IOException {
        try (TranscriptionService service = start(builder)) {
            Patience.await(what, () -> !service.isRunning() || condition.call());
            assertThat(service.isRunning()).isTrue();
        }
    }

    double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
