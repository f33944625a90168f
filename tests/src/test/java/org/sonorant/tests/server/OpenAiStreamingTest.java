package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.sonorant.Refiner;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.openai.RealtimeSettings;
import org.sonorant.internal.server.session.Limits;

/** The Realtime API, and the streamed transcription call. OpenAI's own package checks their shapes in CI. */
class OpenAiStreamingTest {
    private static final String ROUTE = "/v1/realtime?intent=transcription";
    private static final String WRITTEN = "The weather is very good this morning.";
    private static final String COMMIT = "{\"type\":\"input_audio_buffer.commit\"}";
    private static final String DELTA = "conversation.item.input_audio_transcription.delta";
    private static final String COMPLETED = "conversation.item.input_audio_transcription.completed";
    private static final int RATE = 24_000;

    private static Served server;

    @BeforeAll
    static void start() throws IOException {
        server = new Served(Limits.DEFAULT);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theServerEndsTurnsAndTimesGoOnAfterAnUpdate() throws Exception {
        byte[] audio = Arrays.copyOf(Sample.spoken(1, RATE), 2 * 4 * RATE);
        Client client = server.connect(ROUTE).send(append(audio));
        client.send(update("'turn_detection':{'type':'server_vad','silence_duration_ms':300}"));

        assertThat(transcripts(client.send(append(audio)), 2)).containsExactly(WRITTEN, WRITTEN);
        assertThat(String.join("", values(client, DELTA, "/delta"))).isEqualTo(Sample.WORDS + Sample.WORDS);
        assertThat(String.join(
                        " ",
                        client.replies().stream()
                                .map(event -> event.get("type").asText())
                                .toList()))
                .doesNotContainPattern("(completed|updated|created) \\S+delta");
        List<String> items = values(client, COMPLETED, "/item_id");
        assertThat(values(client, "input_audio_buffer.speech_started", "/item_id"))
                .isEqualTo(items);
        assertThat(values(client, "input_audio_buffer.committed", "/previous_item_id"))
                .containsExactly("null", items.get(0));
        assertThat(Integer.parseInt(values(client, "input_audio_buffer.speech_started", "/audio_start_ms")
                        .get(1)))
                .isBetween(4000, 5500);
    }

    @Test
    void aLongSilenceDurationOrACommitMakesOneTurnOfTwoSentences() throws Exception {
        for (String detection : List.of("null", "{'type':'server_vad','silence_duration_ms':5000}")) {
            Client client = server.connect(ROUTE).send(update("'turn_detection':" + detection));
            client.send(append(Sample.spoken(2, RATE))).send(COMMIT);

            assertThat(transcripts(client, 1).get(0)).matches("The weather .* [Tt]he weather .* morning\\.");
            assertThat(client.events("input_audio_buffer.speech_stopped")).hasSize(detection.equals("null") ? 0 : 1);
        }
    }

    @Test
    void theBetaShapeTakesATelephoneAndClearedAudioIsForgotten() throws Exception {
        String audio = append(Files.readAllBytes(SonorantProcess.ROOT.resolve("tests/src/test/resources/hello.ulaw")));
        Client client = new Client(server.address(), ROUTE, builder -> builder.header("OpenAI-Beta", "realtime=v1"));
        client.send(("{'type':'transcription_session.update','session':"
                                + "{'input_audio_format':'g711_ulaw','turn_detection':null}}")
                        .replace('\'', '"'))
                .send(audio)
                .send("{\"type\":\"input_audio_buffer.clear\"}")
                .send(audio)
                .send(COMMIT);

        assertThat(transcripts(client, 1).get(0)).containsOnlyOnce("very good this morning");
        assertThat(client.replies().stream().map(event -> event.get("type").asText()))
                .startsWith("transcription_session.created", "transcription_session.updated")
                .contains("input_audio_buffer.cleared", "conversation.item.created");
    }

    @Test
    void aBadEventGetsAnErrorAndOnlyALimitEndsTheSession() throws Exception {
        Client client = server.connect(ROUTE)
                .send("[")
                .send("{\"type\":\"response.create\",\"event_id\":\"mine\"}")
                .send("{\"type\":\"input_audio_buffer.append\",\"audio\":\"?\"}")
                .send(update("'format':{'type':'audio/pcm','rate':1}"))
                .send(update("'transcription':{'language':'de'}"))
                .send(update("'turn_detection':{'silence_duration_ms':-1}"))
                .send(COMMIT)
                .send(update("'transcription':{'model':'gpt-live-transcribe'}"))
                .send(append(Sample.spoken(1, RATE)))
                .send(append(new byte[Limits.MESSAGE_BYTES]));

        assertThat(client.closeCode()).isEqualTo(4413);
        assertThat(String.join(" ", values(client, "error", "/error/code")))
                .isEqualTo("bad_request bad_request bad_audio bad_option bad_option bad_option"
                        + " input_audio_buffer_commit_empty too_large");
        assertThat(values(client, "error", "/error/event_id").get(1)).isEqualTo("mine");
        assertThat(values(client, "session.updated", "/session/audio/input/turn_detection"))
                .containsExactly("null");
        assertThat(transcripts(client, 1)).containsExactly(WRITTEN);
    }

    @Test
    void numbersStayHiddenAfterAnUpdate() throws Exception {
        Client client = server.connect(ROUTE + "&redact=numbers")
                .send(update("'turn_detection':null,'transcription':{'keywords':['Sonorant']}"))
                .send(append(Sample.of("tests/src/test/resources/card.flac", RATE)))
                .send(COMMIT);

        assertThat(transcripts(client, 1).get(0)).contains("#").doesNotContainPattern("(?i)\\d|four|five|eight");
        assertThat(values(client, DELTA, "/delta")).contains(" #").doesNotContain(" four", " five", " eight");
    }

    @Test
    void withASecondPassTheTranscriptIsTheRevision() throws Exception {
        Refiner untrained = Refiner.load(SonorantProcess.ROOT
                .resolve("refiner/src/test/resources/small-whisper")
                .toString());
        try (Served refining =
                new Served(Served.ENGLISH.withRefiner(untrained), Optional.empty(), Limits.DEFAULT, Served.OPEN)) {
            Client own =
                    refining.connect("/v1/stream").send(Sample.spoken(), 9999).end(Client.END);
            Client client = refining.connect(ROUTE)
                    .send(update("'turn_detection':null,'format':{'type':'audio/pcm','rate':16000}"))
                    .send(append(Sample.spoken()))
                    .send(COMMIT);

            assertThat(transcripts(client, 1)).isEqualTo(values(own, "revision", "/written"));
        }
    }

    @Test
    void aPromptAddsItsUnusualWordsAndNotItsCommonOnes() throws Exception {
        String prompt = "Transcribe the following. Will, Mark and May of AT&T’s follow-up owe Siobhan twenty-five"
                + " for Grafana, GPT-4 and 42 zyntriqix in 日本.\nNiamh";
        Map<String, Object> update = Map.of("session", Map.of("input_audio_transcription", Map.of("prompt", prompt)));

        assertThat(RealtimeSettings.ofNewSession()
                        .with(update)
                        .wordList(Served.ENGLISH)
                        .replace("\"", "")
                        .strip()
                        .lines())
                .containsExactly("AT&T", "Siobhan", "Grafana", "GPT-4", "zyntriqix", "Niamh");
    }

    @Test
    void aNameInAPromptIsHeardOnBothRoutes() throws Exception {
        String name = "GoodThisMorning";
        byte[] audio = Arrays.copyOf(Sample.spoken(1, RATE), 2 * 4 * RATE);
        Client client = server.connect(ROUTE)
                .send(append(audio))
                .send(update("'transcription':{'prompt':'A show called " + name + "'}"))
                .send(append(audio));

        assertThat(transcripts(client, 2))
                .satisfiesExactly(before -> assertThat(before).isEqualTo(WRITTEN), after -> assertThat(after)
                        .contains(name));
        assertThat(server.transcribe(Sample.wav(Sample.spoken(), 1), "prompt", name)
                        .body())
                .contains(name);
    }

    @Test
    void aStreamedCallsDeltasAddUpAndADamagedFileEndsInAnError() throws Exception {
        byte[] wav = Sample.wav(Sample.spoken(2, Sample.RATE), 1);
        List<JsonNode> events = events(server.transcribe(wav, "stream", "true", "response_format", "diarized_json")
                .body());
        List<JsonNode> cut = events(server.transcribe(Arrays.copyOf(wav, wav.length - 9000), "stream", "true")
                .body());

        assertThat(String.join(
                        "",
                        events.stream()
                                .map(event -> event.path("delta").asText())
                                .toList()))
                .isEqualTo(events.get(4).get("text").asText())
                .isEqualTo(WRITTEN + " " + WRITTEN);
        assertThat(events.get(2).get("segment_id")).isEqualTo(events.get(3).get("id"));
        assertThat(cut.get(0).get("delta").asText()).isEqualTo(WRITTEN);
        assertThat(cut.get(cut.size() - 1).at("/error/code").asText()).isEqualTo("bad_audio");
    }

    private static List<JsonNode> events(String body) {
        return body.lines()
                .filter(line -> line.startsWith("data: {"))
                .map(line -> Served.json(line.substring("data: ".length())))
                .toList();
    }

    private static String update(String input) {
        return ("{'type':'session.update','session':{'type':'transcription','audio':{'input':{" + input + "}}}}")
                .replace('\'', '"');
    }

    private static String append(byte[] audio) {
        return "{\"type\":\"input_audio_buffer.append\",\"audio\":\""
                + Base64.getEncoder().encodeToString(audio) + "\"}";
    }

    private static List<String> transcripts(Client client, int count) {
        Patience.await(count + " transcripts", () -> client.events(COMPLETED).size() >= count);
        return values(client, COMPLETED, "/transcript");
    }

    private static List<String> values(Client client, String type, String pointer) {
        return client.events(type).stream()
                .map(event -> event.at(pointer).asText())
                .toList();
    }
}
