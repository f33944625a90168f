package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.events.Event;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.Patience;
import org.sonorant.kafka.TranscriptionService;

/** The guarantees that the service gives on a healthy cluster. */
class ServiceTest extends ServiceFixture {
    ServiceTest(SharedBroker broker) throws IOException, InterruptedException {
        super(broker);
    }

    @Test
    void eightInterleavedStreamsGiveTheFinalsOfTranscribe() throws Exception {
        Map<String, List<String>> expected = new TreeMap<>();
        List<List<byte[]>> streams = new ArrayList<>();
        for (int number = 0; number < 8; number++) {
            Call call = Call.random(random, 16_000, 3.5);
            expected.put("call-" + number, reference.finals("call-" + number, call.wav()));
            streams.add(call.chunks(639 + 500 * number));
        }
        client.sendInterleaved(streams, number -> "call-" + number);

        drain();

        assertThat(client.finals()).isEqualTo(expected);
        assertThat(client.read(topics.partials()))
                .map(record -> new String(record.value(), UTF_8))
                .anyMatch(event -> event.contains("speech_started"))
                .filteredOn(Event::hasWords)
                .map(Event::parse)
                .isNotEmpty()
                .allMatch(event -> !event.isFinal() && expected.containsKey(event.stream()));
        assertThat(client.savedStreams()).isEmpty();
    }

    @Test
    void aBacklogOfFarMoreStreamsThanTheLimitDrainsWithinTheLimits() throws Exception {
        Call call = Call.random(random, 16_000, 0.8);
        List<String> finals = reference.finals("call", call.wav());
        client.sendInterleaved(Collections.nCopies(60, call.chunks(320)), number -> "call" + number);
        client.send(null, new byte[2]);
        client.flush();
        DoubleAccumulator mostStreams = new DoubleAccumulator(Math::max, 0);
        DoubleAccumulator mostBytes = new DoubleAccumulator(Math::max, 0);

        try (TranscriptionService service =
                start(builder.maxStreams(4).maxBufferedBytes(10_000).metrics(meters))) {
            Patience.await("all finals", () -> {
                mostStreams.accumulate(gauge("sonorant.open.streams"));
                mostBytes.accumulate(gauge("sonorant.buffered.bytes"));
                return meters.counter("sonorant.finals").count() >= 60 * finals.size();
            });
            client.awaitDrained();
            assertThat(service.isRunning()).isTrue();
        }

        assertEachKeyHasTheFinalsOf(call, 60);
        assertThat(client.deadLetters("reason")).hasSize(1);
        assertThat(mostStreams.get()).isBetween(1.0, 4.0);
        // The limit, and what one poll of 500 records has for 4 of 60 streams.
        assertThat(mostBytes.get()).isLessThan(10_000 + 60 * 1024);
    }

    @Test
    void badRecordsBecomeDeadLettersAndDisturbNoStream() throws Exception {
        Call call = Call.random(random, 16_000, 1.5);
        List<byte[]> halves = call.chunks(24_001);
        String key = "tab\there \"and\" é\u001b[2J";
        client.send(key, halves.get(0), "offset", "0");
        client.send(key, halves.get(0), "offset", "0");
        client.send(null, new byte[1_000_000]);
        client.send(new ProducerRecord<>(topics.audio(), new byte[] {(byte) 0xFF}, halves.get(0)));
        client.send(key, halves.get(0), "format", "morse:16000");
        client.send(key, halves.get(0), "format", "mulaw:8000:1");
        client.send(key, call.wav());
        client.send("damaged", Arrays.copyOf(call.wav(), 30));
        client.send(key, halves.get(1), "offset", "12000");
        client.send(key, null);
        client.send("late", new byte[320], "offset", "16000");
        client.send("late", null);

        drain();

        assertThat(client.finals()).isEqualTo(Map.of(key, reference.finals(key, call.wav())));
        assertThat(client.deadLetters("reason"))
                .satisfiesExactlyInAnyOrder(
                        reason -> assertThat(reason).contains("no key"),
                        reason -> assertThat(reason).contains("not UTF-8"),
                        reason -> assertThat(reason).contains("morse", "unknown encoding"),
                        reason -> assertThat(reason).contains("changes from s16le:16000:1 to mulaw:8000:1"),
                        reason -> assertThat(reason).contains("to a file"),
                        reason -> assertThat(reason).startsWith("damaged: "),
                        reason -> assertThat(reason).contains("0.000 to 1.000 s is missing"));
    }

    @Test
    void aReplayBehindAnOpenStreamDoublesNothing() throws Exception {
        Call open = Call.random(random, 16_000, 1);
        Call first = Call.random(random, 16_000, 1.5);
        Call second = Call.random(random, 16_000, 1.5);
        client.send("open", open.chunks(8000).get(0));
        client.send("open", new byte[8], "format", "u8:8000");
        client.send(null, new byte[2]);
        client.send("gap", new byte[2], "offset", "99");
        client.send("gap", null);
        client.send("again", first.pcm());
        client.send("again", null);
        client.send("again", second.wav());
        List<String> again = concat(reference.finals("again", first.wav()), reference.finals("again", second.wav()));
        try (TranscriptionService service = start(builder)) {
            Patience.await(
                    "the results",
                    () -> again.equals(client.finals().get("again"))
                            && client.deadLetters("source").size() == 3);
            Patience.await("health", service::isHealthy);
        }
        assertThat(client.cluster().hasCommitted(topics.group(), partition, 0)).isFalse();

        open.chunks(8000).stream().skip(1).forEach(chunk -> client.send("open", chunk));
        client.send("open", null);
        drain();

        assertThat(client.finals()).isEqualTo(Map.of("again", again, "open", reference.finals("open", open.wav())));
        assertThat(client.deadLetters("source")).hasSize(3);
        assertThat(client.savedStreams()).isEmpty();
    }

    @Test
    void timestampsEndIdleStreamsInABacklogAndWaitingEndsTheLast() throws Exception {
        Call call = Call.random(random, 16_000, 1.5);
        long yesterday = System.currentTimeMillis() - Duration.ofDays(1).toMillis();
        List<byte[]> halves = call.chunks(24_000);
        for (long start : new long[] {yesterday, yesterday + 1901}) {
            client.send(new ProducerRecord<>(topics.audio(), 0, start, "call".getBytes(UTF_8), halves.get(0)));
            client.send(new ProducerRecord<>(topics.audio(), 0, start + 900, "call".getBytes(UTF_8), halves.get(1)));
        }
        builder.idleTimeout(Duration.ofSeconds(1));

        drain();

        List<String> once = reference.finals("call", call.wav());
        assertThat(client.finals()).isEqualTo(Map.of("call", concat(once, once)));
    }

    @Test
    void streamsThatNeverEndMakeWayForThoseThatWait() throws Exception {
        Call call = Call.random(random, 16_000, 0.8);
        long now = System.currentTimeMillis();
        for (byte[] chunk : call.chunks(6400)) {
            for (int number = 0; number < 12; number++) {
                client.send(new ProducerRecord<>(topics.audio(), 0, now, ("call" + number).getBytes(UTF_8), chunk));
            }
        }
        builder.maxStreams(2).idleTimeout(Duration.ofSeconds(1));

        drain();

        assertEachKeyHasTheFinalsOf(call, 12);
    }

    @Test
    void theOpenTransactionOfAFormerOwnerIsAbortedAndItsProducerFenced() throws Exception {
        byte[] file = Call.random(random, 16_000, 1.5).wav();
        client.cluster().ensureTopic(topics.transcripts(), 1);
        try (Producer<byte[], byte[]> zombie = producerOfPartition()) {
            zombie.beginTransaction();
            zombie.send(new ProducerRecord<>(topics.transcripts(), "call".getBytes(UTF_8), "{}".getBytes(UTF_8)))
                    .get();
            client.send("call", file);

            drain();

            assertThatThrownBy(zombie::commitTransaction).isInstanceOf(KafkaException.class);
        }
        assertThat(client.finals()).isEqualTo(Map.of("call", reference.finals("call", file)));
    }

    @Test
    void aFailedCommitIsMadeAgainFromWhatTheBrokerHas() throws Exception {
        Call call = Call.random(random, 16_000, 4.5);
        List<byte[]> parts = call.chunks(call.pcm().length - 3200);
        try (TranscriptionService service = start(builder.metrics(meters))) {
            client.send("call", parts.get(0));
            Patience.await("a final", () -> !client.finals().isEmpty());
            producerOfPartition().close();
            client.send("call", parts.get(1));
            client.send("call", null);
            client.awaitDrained();
            assertThat(service.isRunning()).isTrue();
        }

        assertThat(meters.counter("sonorant.partition.restarts").count()).isPositive();
        assertThat(client.finals()).isEqualTo(Map.of("call", reference.finals("call", call.wav())));
    }

    @Test
    void resettingTheGroupsOffsetTranscribesAgain() throws Exception {
        byte[] file = Call.random(random, 16_000, 1.5).wav();
        client.send("open", new byte[2]);
        client.send("call", file);
        List<String> once = reference.finals("call", file);
        try (TranscriptionService service = start(builder)) {
            Patience.await("the finals", () -> once.equals(client.finals().get("call")));
            service.stop();
        }
        try (Admin admin = client.cluster().clients().admin()) {
            // The broker allows this only if the service has left the group.
            admin.alterConsumerGroupOffsets(topics.group(), Map.of(partition, new OffsetAndMetadata(0)))
                    .all()
                    .get();
        }
        client.send("open", null);

        drain();

        assertThat(client.finals()).isEqualTo(Map.of("call", concat(once, once)));
    }

    private void assertEachKeyHasTheFinalsOf(Call call, int keys) throws IOException {
        List<String> finals = reference.finals("call", call.wav());
        assertThat(client.finals()).hasSize(keys).allSatisfy((key, lines) -> assertThat(lines)
                .map(line -> line.replace(key, "call"))
                .isEqualTo(finals));
    }

    private Producer<byte[], byte[]> producerOfPartition() {
        return client.takeTransactionalId(topics.group() + ":" + partition);
    }
}
