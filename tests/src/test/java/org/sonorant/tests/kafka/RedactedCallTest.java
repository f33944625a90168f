package org.sonorant.tests.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.tests.server.Client;
import org.sonorant.tests.server.Served;

/** Searches all that the services write of a call for its digits. The small Whisper makes the revisions. */
class RedactedCallTest extends ServiceFixture {
    private static final Pattern DIGIT_WORD =
            Pattern.compile("(?i)\\b(zero|oh|one|two|three|four|five|six|seven|eight|nine|\\w+ty|double)\\b");
    private static final List<String> TEXTS =
            List.of("text", "written", "stable", "pending", "word", "phrase", "partial");

    private final byte[] file = Files.readAllBytes(SonorantProcess.ROOT.resolve("tests/src/test/resources/card.flac"));

    RedactedCallTest(SharedBroker broker) throws IOException, InterruptedException {
        super(broker);
        RecognizerOptions options =
                RecognizerOptions.defaults().withAlternatives(5).withWrittenPartials(true);
        reference = new Reference(Recognizer.english(options)).refining();
    }

    @Test
    void aStreamThatAsksHasNoDigitInAnyTopicAndNoAudioInADeadLetter() throws Exception {
        client.send("plain", file);
        client.send(
                "asks",
                Arrays.copyOf(file, file.length - 99),
                "format",
                "file",
                "redact",
                "numbers",
                "spot",
                "four five");
        client.send("asks", new byte[999], "offset", "soon");
        client.send("asks", null);
        client.send("slips", file, "redact", "number");
        client.send("refused", new byte[2], "redact", "numbers", "offset", "soon");
        client.send("refused", file);
        drain();

        assertThat(client.finals().get("plain"))
                .anyMatch(event -> DIGIT_WORD.matcher(event).find());
        for (String key : List.of("asks", "slips", "refused")) {
            assertHidden(Stream.of(topics.transcripts(), topics.partials())
                    .flatMap(topic -> valuesOf(topic, key))
                    .toList());
        }
        assertThat(client.finals().get("asks"))
                .anyMatch(event -> event.contains("\"revision\""))
                .anyMatch(event -> event.contains("\"phrase\":\"# #\""));
        assertThat(valuesOf(topics.deadLetters(), "asks")).hasSize(2).containsOnly("");
    }

    @Test
    void aClientCannotTurnOffWhatTheServerHides() throws Exception {
        Recognizer hiding = Recognizer.english(RecognizerOptions.defaults().withNumbersRedacted(true));
        try (Served server = new Served(hiding, Optional.empty(), Limits.DEFAULT, Served.OPEN)) {
            Client client = server.connect("/v1/stream?format=file&subtitles=true&redact=none")
                    .send(file, file.length)
                    .end(Client.END);

            assertHidden(client.messages);
            assertThat(client.messages)
                    .map(Served::json)
                    .flatMap(event -> event.path("vtt").asText().lines().toList())
                    .filteredOn(line -> line.contains("#"))
                    .isNotEmpty()
                    .noneMatch(line -> line.matches(".*\\d.*"));
            assertHidden(List.of(
                    server.transcribe(file, "response_format", "verbose_json").body()));
        }
    }

    private Stream<String> valuesOf(String topic, String key) {
        try {
            return client.read(topic).stream()
                    .filter(record -> Arrays.equals(record.key(), key.getBytes(StandardCharsets.UTF_8)))
                    .map(record -> new String(record.value(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void assertHidden(List<String> events) {
        List<String> texts = events.stream()
                .map(Served::json)
                .flatMap(event -> TEXTS.stream().flatMap(name -> event.findValuesAsText(name).stream()))
                .toList();

        assertThat(texts)
                .anyMatch(text -> text.contains("card number is # #"))
                .noneMatch(text -> text.matches(".*\\d.*"));
        assertThat(events)
                .noneMatch(event ->
                        DIGIT_WORD.matcher(event.replace("probability", "")).find());
    }
}
