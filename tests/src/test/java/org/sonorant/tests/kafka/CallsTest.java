package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.Recognizer;
import org.sonorant.internal.rig.Call;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.kafka.TranscriptionService;

/** What a call centre asks of the service: two sides, its own headers, a sign of the end, and words for each call. */
class CallsTest extends ServiceFixture {
    CallsTest(SharedBroker broker) throws IOException, InterruptedException {
        super(broker);
    }

    @Test
    void theSidesAndTheHeadersOfACallSurviveARestart() throws Exception {
        Call agent = Call.random(random, 8000, 12);
        Call customer = Call.random(random, 8000, 12);
        List<byte[]> chunks = agent.beside(customer).chunks(32_000);
        ProducerRecord<byte[], byte[]> first = new ProducerRecord<>(
                topics.audio(), 0, System.currentTimeMillis(), "call".getBytes(UTF_8), chunks.get(0));
        Map.of("format", "s16le:8000:2", "channel", "each", "tenant", "acme", "traceparent", "00-1", "secret", "x")
                .forEach((name, value) -> first.headers().add(name, value.getBytes(UTF_8)));
        client.send(first);
        chunks.subList(1, 11).forEach(chunk -> client.send("call", chunk));
        builder.keepHeader("tenant").endEvents(true);
        runUntil("a commit past the first record", () -> client.committed(partition)
                .filter(next -> next.offset() > 0)
                .isPresent());

        client.send("call", chunks.get(11));
        client.send("call", null);
        drain();

        List<String> events = client.finals().get("call");
        assertThat(Reference.ofChannel(1, events)).isEqualTo(reference.finals("call", agent.wav(), 1));
        assertThat(Reference.ofChannel(2, events)).isEqualTo(reference.finals("call", customer.wav(), 2));
        assertThat(events).last().isEqualTo(end("call", "ended", 12, events.size() - 1));
        for (String topic : List.of(topics.transcripts(), topics.partials())) {
            assertThat(client.read(topic)).isNotEmpty().allSatisfy(event -> {
                assertThat(event.headers())
                        .map(header -> header.key() + "=" + new String(header.value(), UTF_8))
                        .containsExactlyInAnyOrder("tenant=acme", "traceparent=00-1");
                assertThat(Instant.parse(new ObjectMapper()
                                .readTree(event.value())
                                .required("started_at")
                                .asText()))
                        .isEqualTo(Instant.ofEpochMilli(first.timestamp()));
            });
        }
    }

    @Test
    void aCallOnHoldKeepsItsFormatAndHeadersAlsoAcrossARestartUntilItEnds() throws Exception {
        Call call = Call.random(random, 8000, 1.5);
        long start = System.currentTimeMillis() - Duration.ofHours(1).toMillis();
        ProducerRecord<byte[], byte[]> first = recordAt(start, call.pcm());
        first.headers().add("format", call.format().getBytes(UTF_8)).add("tenant", "acme".getBytes(UTF_8));
        client.send(first);
        client.send(recordAt(start + 36_000, call.pcm()));
        builder.keepHeader("tenant").idleTimeout(Duration.ofMillis(300));
        drain();
        assertThat(client.savedStreams()).containsExactly("0:call");

        client.send(recordAt(start + 72_000, call.pcm()));
        Call next = Call.random(random, 16_000, 1.5);
        try (TranscriptionService service = start(builder)) {
            client.awaitDrained();
            client.send("call", null);
            client.send("call", next.pcm());
            client.awaitDrained();
            assertThat(service.isRunning()).isTrue();
        }

        List<String> once = reference.finals("call", call.wav());
        List<String> held = concat(once, concat(once, once));
        assertThat(client.finals()).isEqualTo(Map.of("call", concat(held, reference.finals("call", next.wav()))));
        assertThat(client.read(topics.transcripts()))
                .filteredOn(event -> event.headers().lastHeader("tenant") != null)
                .isNotEmpty()
                .hasSameSizeAs(held);
        assertThat(client.deadLetters("reason")).isEmpty();
        assertThat(client.savedStreams()).isEmpty();
    }

    @Test
    void aCallInWhichNobodySpokeEndsOnce() throws Exception {
        long now = System.currentTimeMillis();
        client.send(new ProducerRecord<>(topics.audio(), 0, now, "hung up".getBytes(UTF_8), new byte[16_000]));
        client.send(new ProducerRecord<>(topics.audio(), 0, now, "hung up".getBytes(UTF_8), (byte[]) null));
        client.send("dropped", new byte[8000]);
        builder.endEvents(true).idleTimeout(Duration.ofMillis(300));
        try (TranscriptionService service = start(builder)) {
            client.awaitDrained();
            client.send("dropped", null);
            client.awaitDrained();
            assertThat(service.isRunning()).isTrue();
        }

        assertThat(client.finals())
                .isEqualTo(Map.of(
                        "hung up", List.of(end("hung up", "ended", 0.5, 0)),
                        "dropped", List.of(end("dropped", "idle", 0.25, 0))));
    }

    @Test
    void eachStreamHasItsOwnWordsSpotsOrGrammar(@TempDir Path grammars) throws Exception {
        reference = Reference.english();
        Recognizer english = reference.recognizer();
        byte[] sample = Files.readAllBytes(SonorantProcess.ROOT.resolve("samples/hello.wav"));
        Path grammar = Files.writeString(grammars.resolve("days.txt"), "the weather is very good this mourning\n");
        client.send("words", sample, "words", "zyxel;a~b;wether, W EH DH ER, 12");
        client.send("spot", sample, "spot", "good\nrain");
        client.send("grammar", sample, "grammar", "days.txt");
        client.send("missing", sample, "grammar", "nights.txt");
        builder.grammars(grammars);

        drain();

        assertThat(client.finals())
                .isEqualTo(Map.of(
                        "words",
                                new Reference(english.withWords(List.of("zyxel", "wether, W EH DH ER, 12")))
                                        .finals("words", sample),
                        "spot", new Reference(english.withSpotting(List.of("good", "rain"))).finals("spot", sample),
                        "grammar", new Reference(english.withGrammar(grammar)).finals("grammar", sample),
                        "missing", reference.finals("missing", sample)));
        assertThat(client.finals().get("grammar").get(0)).contains("mourning");
        assertThat(client.read(topics.partials()))
                .map(event -> new String(event.value(), UTF_8))
                .filteredOn(event -> event.contains("\"type\":\"spot\""))
                .singleElement()
                .asString()
                .contains("\"good\"");
        assertThat(client.deadLetters("reason"))
                .hasSize(2)
                .anySatisfy(reason -> assertThat(reason).contains("nights.txt", "no such file"))
                .anySatisfy(reason -> assertThat(reason).startsWith("words:2: 'a~b' can't be"));
    }

    @Test
    void aWavInPiecesNeedsNoHeaderAndEndsWhereTheNextFileStarts() throws Exception {
        byte[] file = Call.random(random, 16_000, 4.5).wav();
        Call.cut(file, 40_000).forEach(piece -> client.send("call", piece));
        client.send("call", file);

        drain();

        assertThat(client.finals())
                .isEqualTo(Map.of("call", concat(reference.finals("call", file), reference.finals("call", file))));
        assertThat(client.deadLetters("reason")).isEmpty();
    }

    @Test
    void aRevisionIsCommittedWithItsFinalAlsoWhenAServiceWithoutThemBeganTheStream() throws Exception {
        Call call = Call.random(random, 16_000, 15);
        List<byte[]> parts = call.chunks(160_000);
        client.send("call", parts.get(0));
        runUntil("a final", () -> !client.finals().isEmpty());
        int unrevised = client.finals().get("call").size();
        reference = reference.refining();
        parts.stream().skip(1).forEach(part -> client.send("call", part));
        client.send("call", null);
        byte[] file = Call.random(random, 16_000, 1.5).wav();
        client.send("call", file);

        drain();

        List<String> revised = reference.finals("call", call.wav());
        List<String> events = client.finals().get("call");
        // The first revision lacks the audio just before its utterance, which the other service did not save.
        assertThat(events.get(unrevised)).isEqualTo(revised.get(2 * unrevised));
        assertThat(events.get(unrevised + 1)).contains("\"type\":\"revision\"", "\"utterance\":" + unrevised + ",");
        assertThat(events.subList(unrevised + 2, events.size()))
                .isEqualTo(concat(revised.subList(2 * unrevised + 2, revised.size()), reference.finals("call", file)));
    }

    private ProducerRecord<byte[], byte[]> recordAt(long millis, byte[] value) {
        return new ProducerRecord<>(topics.audio(), 0, millis, "call".getBytes(UTF_8), value);
    }

    private static String end(String stream, String reason, double seconds, int utterances) {
        return "{\"type\":\"end\",\"stream\":\"" + stream + "\",\"reason\":\"" + reason + "\",\"duration\":" + seconds
                + ",\"utterances\":" + utterances + "}";
    }
}
