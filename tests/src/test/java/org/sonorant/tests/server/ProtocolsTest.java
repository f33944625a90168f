package org.sonorant.tests.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.sonorant.tests.server.Client.END;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusEncoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.Alternative;
import org.sonorant.FinalResult;
import org.sonorant.RecognitionListener;
import org.sonorant.RecognitionStream;
import org.sonorant.Refiner;
import org.sonorant.audio.AudioFiles;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/** What each route says, to good input and to bad. */
class ProtocolsTest {
    private static final String EOF = "{\"eof\" : 1}";

    private static Served server;

    @BeforeAll
    static void start(@TempDir Path grammars) throws IOException {
        Files.writeString(
                grammars.resolve("weather.gram"), "public <a> = the weather is very good {fine} this morning;");
        Files.writeString(grammars.resolve("lights.txt"), "switch off the kitchen lights");
        server = new Served(Served.ENGLISH, Optional.of(grammars), Limits.DEFAULT, Served.OPEN);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String transcribe(byte[] wav, TranscriptSettings settings) throws IOException {
        StringBuilder text = new StringBuilder();
        try (TranscriptWriter writer = TranscriptWriter.open(settings, "stream", text)) {
            Served.ENGLISH.transcribe(AudioFiles.open(new ByteArrayInputStream(wav), "stream"), "stream", writer);
        }
        return text.toString();
    }

    @Nested
    class OurOwn {
        @Test
        void theEventsAreThoseOfTranscribeForRawAudioAndForAFile() throws IOException {
            byte[] audio = Sample.spoken(2, Sample.RATE);
            byte[] wav = Sample.wav(audio, 1);
            List<String> expected = transcribe(
                            wav, TranscriptSettings.of(TranscriptFormat.JSONL).withPartials(true))
                    .lines()
                    .toList();

            Client raw = server.connect("/v1/stream").send(audio, 1001).end(END);
            Client file =
                    server.connect("/v1/stream?format=file").send(wav, 50_001).end(END);

            assertThat(raw.finals()).hasSize(2);
            assertThat(raw.messages).isEqualTo(expected);
            assertThat(file.messages)
                    .filteredOn(event -> !event.contains("progress"))
                    .isEqualTo(expected);
            assertThat(file.events("progress")).last().satisfies(last -> assertThat(last.get("audio_time"))
                    .isEqualTo(last.get("duration")));
        }

        @ParameterizedTest
        @CsvSource({"%E6%97%A5;1.+WEATHER, WEATHER", "%E6%97%A5, weather"})
        void anUnusableWordCostsOnlyItself(String words, String written) throws IOException {
            Client client = server.connect("/v1/stream?words=" + words);

            client.send(Sample.spoken(), 4000).end(END);

            assertThat(client.events("final").get(0).get("written").asText()).contains(written);
            assertThat(client.events("warning")).singleElement().asString().contains("words:1: '日' can't be");
        }

        @Test
        void aFlushEndsTheUtteranceAndKeepsTheStream() throws IOException {
            Client client = server.connect("/v1/stream?subtitles=true&spot=weather&spot=morning&words=WEATHER");

            client.send(Sample.spoken(), 4000).send("{\"type\":\"flush\"}").await("final");
            client.send(Sample.spoken(), 4000).end(END);

            assertThat(client.finals()).containsExactly(Sample.WORDS, Sample.WORDS);
            assertThat(client.events("spot")).hasSize(4);
            JsonNode second = client.events("final").get(1);
            assertThat(second.get("srt").asText()).startsWith("2\n00:00:02,").contains("WEATHER");
            assertThat(second.at("/written_words/1/word").asText()).isEqualTo("WEATHER");
        }

        @ParameterizedTest
        @CsvSource({"s16le:16000:2, each, 2", "file, each, 2", "s16le:16000:2, right, 0", "file, 2, 0"})
        void aChannelIsChosenOrNamed(String format, String channel, int named) throws IOException {
            byte[] audio = format.equals("file") ? Sample.wav(Sample.onTheRight(), 2) : Sample.onTheRight();

            Client client = server.connect("/v1/stream?format=" + format + "&channel=" + channel);
            client.send(audio, 9999).end(END);

            assertThat(client.finals()).containsExactly(Sample.WORDS);
            assertThat(client.events("final").get(0).path("channel").asInt()).isEqualTo(named);
        }

        @Test
        void aGrammarIsChosenByName() throws IOException {
            Client inside = server.connect("/v1/stream?grammar=weather.gram");
            Client outside = server.connect("/v1/stream?grammar=lights.txt");

            inside.send(Sample.spoken(), 4000).end(END);
            outside.send(Sample.spoken(), 4000).end(END);

            assertThat(inside.events("final").get(0).at("/tags/0").asText()).isEqualTo("fine");
            assertThat(outside.finals()).isEmpty();
            assertThat(outside.events("rejection")).isNotEmpty();
        }

        @Test
        void opusPacketsAreHeardUpToOneThatIsDamaged() throws Exception {
            byte[] audio = Sample.spoken();
            OpusEncoder encoder = new OpusEncoder(Sample.RATE, 1, OpusApplication.OPUS_APPLICATION_VOIP);
            encoder.setBitrate(32_000);
            byte[] packet = new byte[1000];
            Client client = server.connect("/v1/stream?format=opus");

            for (int at = 0; at + 640 <= audio.length; at += 640) {
                int length = encoder.encode(audio, at, 320, packet, 0, packet.length);
                client.send(Arrays.copyOf(packet, length), length);
            }
            client.send(new byte[] {3}, 1);

            assertThat(client.error(400, "bad_audio")).contains("no Opus packet");
            assertThat(client.finals()).containsExactly(Sample.WORDS);
        }

        @ParameterizedTest
        @CsvSource({
            "format=mp3, format 'mp3'",
            "channel=2, only one channel",
            "grammar=../pom.xml, not a plain file name",
            "grammar=none.gram, no such file",
            "spot=%E6%97%A5%E6%9C%AC, spot:1",
            "rate=8000, 'rate' is no parameter"
        })
        void aBadOptionIsNamed(String query, String cause) {
            assertThat(server.connect("/v1/stream?" + query).error(400, "bad_option"))
                    .contains(cause);
        }

        @ParameterizedTest
        @CsvSource(
                delimiter = '|',
                value = {
                    "{\"type\": | not valid JSON",
                    "[1] | not one JSON object",
                    "{\"type\":\"stop\"} | no known type"
                })
        void aBadMessageIsNamedAfterTheWordsSoFar(String message, String cause) throws IOException {
            Client client =
                    server.connect("/v1/stream").send(Sample.spoken(), 4000).send(message);

            assertThat(client.error(400, "bad_request")).contains(cause);
            assertThat(client.finals()).containsExactly(Sample.WORDS);
        }

        @Test
        void aBrowsersRecordingIsNotTakenForRawSamples() {
            byte[] webm = {0x1A, 0x45, (byte) 0xDF, (byte) 0xA3, 1, 0};

            assertThat(server.connect("/v1/stream").send(webm, webm.length).error(400, "bad_audio"))
                    .contains("format=file");
        }

        @Test
        void aWavFilePassesForRawSamplesOnlyInItsOwnFormat() throws IOException {
            byte[] mono = Sample.wav(Sample.spoken(), 1);
            byte[] stereo = Sample.wav(new byte[400], 2);

            assertThat(server.connect("/v1/stream").send(mono, 9999).end(END).finals())
                    .containsExactly(Sample.WORDS);
            assertThat(server.connect("/v1/stream").send(stereo, 9999).error(400, "bad_audio"))
                    .isEqualTo("this is a WAV file of 16000 Hz (s16le:16000:2),"
                            + " but the stream is s16le:16000:1; connect with format=file for that");
            assertThat(server.connect("/").send(mono, mono.length).error(400, "bad_audio"))
                    .contains("16000 Hz", "s16le:8000:1", "sample_rate");
        }

        @Test
        void aBadFileIsNamedAsTheClientNamedIt() throws IOException {
            byte[] wav = Sample.wav(Sample.spoken(), 1);
            String route = "/v1/stream?format=file&name=a.wav";

            Client cut = server.connect(route)
                    .send(Arrays.copyOf(wav, wav.length - 100), 9999)
                    .send(END);

            assertThat(cut.error(400, "bad_audio")).startsWith("a.wav: ");
            assertThat(cut.finals()).containsExactly(Sample.WORDS);
            assertThat(server.connect(route).send(END).error(400, "bad_audio")).startsWith("a.wav: the file is empty");
        }

        @Test
        void eachFinalIsFollowedByItsRevisionBeforeTheClose() throws Exception {
            Refiner untrained = Refiner.load(SonorantProcess.ROOT
                    .resolve("refiner/src/test/resources/small-whisper")
                    .toString());
            byte[] audio = Sample.spoken(2, Sample.RATE);
            try (Served refining =
                    new Served(Served.ENGLISH.withRefiner(untrained), Optional.empty(), Limits.DEFAULT, Served.OPEN)) {
                Client raw = refining.connect("/v1/stream").send(audio, 9999).end(END);
                Client file = refining.connect("/v1/stream?format=file")
                        .send(Sample.wav(audio, 1), 99_999)
                        .end(END);
                String text = refining.transcribe(Sample.wav(audio, 1), "response_format", "text")
                        .body();

                List<JsonNode> revisions = file.events("revision");
                assertThat(revisions)
                        .extracting(event -> event.get("utterance").asInt())
                        .containsExactly(0, 1);
                assertThat(raw.events("revision")).hasSize(2);
                assertThat(text.strip())
                        .isEqualTo(revisions.get(0).get("written").asText() + " "
                                + revisions.get(1).get("written").asText());
            }
        }
    }

    @Nested
    class Vosk {
        @Test
        void eachMessageOfAudioGetsOneReplyAtTheDefaultRate() throws IOException {
            byte[] audio = Sample.spoken(2, 8000);

            Client client = server.connect("/").send(audio, 3200).end(EOF);

            assertThat(client.messages).hasSize((audio.length + 3199) / 3200 + 1);
            assertThat(client.messages.get(0)).contains("\"partial\" : \"\"");
            assertThat(client.replies())
                    .anyMatch(reply -> !reply.path("partial").asText().isEmpty());
            List<JsonNode> results =
                    client.replies().stream().filter(reply -> reply.has("text")).toList();
            assertThat(results)
                    .hasSize(2)
                    .allMatch(result -> result.get("text").asText().contains("very good"));
            assertThat(results.get(1).at("/result/0").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrder("conf", "word", "start", "end");
            assertThat(results.get(1).at("/result/0/start").asDouble()).isBetween(3.0, 4.5);
        }

        @Test
        void aResetGivesAResultAndUtterancesOfOneMessageAreJoined() throws IOException {
            Client client = server.connect("/").send("{\"config\":{\"sample_rate\":16000.0,\"words\":0}}");

            client.send(Sample.spoken(3, Sample.RATE), Limits.MESSAGE_BYTES)
                    .send("{\"reset\":1}")
                    .end(EOF);

            assertThat(client.replies())
                    .extracting(reply -> reply.get("text").asText())
                    .containsExactly(Sample.WORDS + " " + Sample.WORDS, Sample.WORDS, "");
            assertThat(client.replies()).noneMatch(reply -> reply.has("result"));
        }

        @Test
        void theWordsOfAPhraseListAreHeardInAnyOrder() throws IOException {
            Client client = server.connect("/");
            client.send("{\"config\":{\"sample_rate\":16000,"
                    + "\"phrase_list\":[\"Good morning!\",\"this is the very weather\",\"[unk]\"]}}");

            client.send(Sample.spoken(), Limits.MESSAGE_BYTES).end(EOF);

            assertThat(client.replies().get(1).get("text").asText()).isEqualTo(Sample.WORDS);
        }

        @Test
        void anUnusableWordOfAPhraseListCostsOnlyItself() throws IOException {
            Client client = server.connect("/");
            client.send("{\"config\":{\"sample_rate\":16000,"
                    + "\"phrase_list\":[\"#weather,good\",\"日本\",\"this is the very morning\"]}}");

            client.send(Sample.spoken(), Limits.MESSAGE_BYTES).end(EOF);

            assertThat(client.replies().get(0).get("warning").asText()).startsWith("phrase_list: '日本' can't be");
            assertThat(client.replies().get(1).get("text").asText()).isEqualTo(Sample.WORDS);
        }

        @Test
        void theAlternativesAreThoseOfTheRecogniser() throws IOException {
            byte[] audio = Sample.spoken();
            List<FinalResult> finals = new ArrayList<>();
            try (RecognitionStream stream =
                    Served.ENGLISH.withAlternatives(3).newStream("", RecognitionListener.ofFinals(finals::add))) {
                stream.accept(audio, 0, audio.length);
            }
            Client client = server.connect("/").send("{\"config\":{\"sample_rate\":16000,\"max_alternatives\":3}}");

            client.send(audio, audio.length).end(EOF);

            JsonNode alternatives = client.replies().get(1).get("alternatives");
            assertThat(alternatives.findValuesAsText("text"))
                    .isEqualTo(finals.get(0).alternatives().stream()
                            .map(Alternative::text)
                            .toList());
            assertThat(alternatives.at("/0/result")).hasSameSizeAs(finals.get(0).words());
        }

        @Test
        void speechOutsideAPhraseListIsUnknown() throws IOException {
            Client client = server.connect("/");
            client.send("{\"config\":{\"sample_rate\":16000,\"phrase_list\":[\"switch\",\"[unk]\"]}}");

            client.send(Sample.spoken(), Limits.MESSAGE_BYTES).end(EOF);

            assertThat(String.join("", client.messages)).contains("\"text\" : \"[unk]\"");
        }

        @ParameterizedTest
        @CsvSource(
                delimiter = '|',
                value = {
                    "\"model\":\"models/other\" | model: a client can't choose one",
                    "\"sample_rate\":100 | sample_rate: give a whole number",
                    "\"max_alternatives\":1000 | max_alternatives: the number",
                    "\"phrase_list\":\"yes\" | phrase_list: give a list",
                    "\"phrase_list\":[\"日本\"] | phrase_list: "
                })
        void aBadConfigurationIsNamed(String field, String start) {
            Client client = server.connect("/").send("{\"config\":{" + field + "}}");
            var unused = client.socket.sendText(EOF, true);

            assertThat(client.error(400, "bad_option")).startsWith(start);
        }
    }

    @Nested
    class OpenAi {
        @Test
        void theFormatsHoldWhatTranscribeWrites() throws Exception {
            byte[] wav = Sample.wav(Sample.spoken(2, Sample.RATE), 1);

            JsonNode verbose = Served.json(
                    server.transcribe(wav, "response_format", "verbose_json").body());
            String subtitles = server.transcribe(wav, "model", "whisper-1", "response_format", "srt")
                    .body();

            assertThat(subtitles).isEqualTo(transcribe(wav, TranscriptSettings.of(TranscriptFormat.SRT)));
            assertThat(verbose.get("duration").asDouble()).isCloseTo((wav.length - 44) / 32_000.0, within(0.001));
            assertThat(verbose.get("words")).hasSize(14);
            assertThat(verbose.at("/segments/1/start")).isEqualTo(verbose.at("/words/7/start"));
            assertThat(String.join("", verbose.get("segments").findValuesAsText("text")))
                    .isEqualTo(" " + verbose.get("text").asText());
        }

        @Test
        void keywordsArePlainNamesAndAnUnusableOneIsReported() throws Exception {
            HttpResponse<String> reply = server.transcribe(
                    Sample.wav(Sample.spoken(), 1),
                    "keywords[]",
                    "#WEATHER",
                    "keywords[]",
                    "a~b",
                    "keywords[]",
                    "Boeing, 747");

            JsonNode body = Served.json(reply.body());
            assertThat(body.get("text").asText()).contains("WEATHER");
            assertThat(body.get("warning").asText())
                    .startsWith("words:2: 'a~b' can't be")
                    .doesNotContain("boost")
                    .isEqualTo(reply.headers().firstValue("Sonorant-Warning").orElseThrow());
        }

        @ParameterizedTest
        @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
        void aWordListIsReadInTheEncodingOfItsFile(String encoding) throws Exception {
            byte[] list = "# names; jargon\r\nWéather;W EH DH ER;15\r\n".getBytes(encoding);

            HttpResponse<String> reply =
                    server.transcribe(Sample.wav(Sample.spoken(), 1), "words", new String(list, ISO_8859_1));

            assertThat(reply.body()).contains("Wéather is very good");
        }

        @ParameterizedTest
        @CsvSource({
            "model, any, bad_audio, talk.wav: not audio in a known format",
            "file, talk.wav, bad_request, the field 'file' holds text",
            "language, de, bad_option, language 'de'",
            "response_format, xml, bad_option, response_format 'xml'",
            "stream, true, bad_audio, talk.wav: not audio in a known format",
            "grammar, /weather.gram, bad_option, grammar '/weather.gram'"
        })
        void anErrorHasOpenAisShape(String field, String value, String code, String start) throws Exception {
            HttpResponse<String> reply = server.transcribe(new byte[5000], field, value);

            JsonNode error = Served.json(reply.body()).get("error");
            assertThat(reply.statusCode()).isEqualTo(400);
            assertThat(error.get("type").asText()).isEqualTo("invalid_request_error");
            assertThat(error.get("code").asText()).isEqualTo(code);
            assertThat(error.get("message").asText()).startsWith(start);
        }

        @ParameterizedTest
        @CsvSource({
            "application/json, the body is no form",
            "multipart/form-data, malformed",
            Served.FORM + ", malformed"
        })
        void aBodyThatIsNoFormIsRefused(String type, String cause) throws Exception {
            HttpResponse<String> reply = Served.send(server.request(Served.CALL)
                    .header("Content-Type", type)
                    .POST(HttpRequest.BodyPublishers.ofString("{}")));

            assertThat(reply.statusCode()).isEqualTo(400);
            assertThat(reply.body()).contains(cause);
        }
    }
}
