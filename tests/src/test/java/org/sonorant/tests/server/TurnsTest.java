package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sonorant.RecognitionStream;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.transcript.TextStyle;
import org.sonorant.transcript.TranscriptFormat;
import org.sonorant.transcript.TranscriptSettings;
import org.sonorant.transcript.TranscriptWriter;

/** What a voice agent or a caption needs of a live stream. */
class TurnsTest {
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
    void speechStartsBeforeItsFirstPartial() throws Exception {
        Client client = server.connect("/v1/stream")
                .send(gap(1))
                .send(Sample.spoken(), 640)
                .end(Client.END);

        JsonNode started = client.replies().get(0);
        double firstWord = client.events("final").get(0).at("/words/0/start").asDouble();
        assertThat(client.events("speech_started")).containsExactly(started);
        assertThat(started.get("start").asDouble()).isCloseTo(firstWord, within(0.1));
        assertThat(started.get("audio_time").asDouble()).isLessThan(firstWord + 0.4);
        assertThat(client.events("speech_cancelled")).isEmpty();
    }

    @Test
    void aShortGapEndsNoTurnAndALongOneKeepsTheClockTrue() throws Exception {
        byte[] audio = Sample.spoken();
        byte[] head = Arrays.copyOf(audio, 21_000);
        Client client = server.connect("/v1/stream")
                .send(head, 640)
                .send(gap(0.06))
                .send("{\"type\":\"keep_alive\"}")
                .send(Arrays.copyOfRange(audio, head.length, audio.length), 640)
                .send(gap(3600))
                .send(audio, 640)
                .end(Client.END);

        assertThat(client.finals()).hasSize(2).allMatch(text -> text.endsWith("very good this morning"));
        assertThat(client.events("final").get(1).at("/words/0/start").asDouble())
                .isBetween(3602.0, 3603.0);
        assertThat(server.connect("/v1/stream").send(gap(-1)).error(400, "bad_request"))
                .contains("gap");
    }

    @Test
    void wordsChangeFromTheNextUtteranceOn() throws Exception {
        Client client = server.connect("/v1/stream")
                .send(Sample.spoken(), 640)
                .send(gap(1))
                .send("{\"type\":\"words\",\"words\":\"Wethr, W EH DH ER, 10\"}")
                .send(Sample.spoken(), 640)
                .end(Client.END);

        assertThat(client.finals()).containsExactly(Sample.WORDS, Sample.WORDS.replace("weather", "wethr"));
    }

    @Test
    void aStreamHasItsOwnModeAndEndingPause() throws Exception {
        byte[] twice = Sample.spoken(2, Sample.RATE);

        assertThat(server.connect("/v1/stream?ending_pause=3000")
                        .send(twice, 640)
                        .end(Client.END)
                        .finals())
                .hasSize(1);
        assertThat(server.connect("/v1/stream?mode=fast")
                        .send(twice, twice.length)
                        .end(Client.END)
                        .events("partial"))
                .anyMatch(partial -> Math.round(1000 * partial.get("audio_time").asDouble()) % 240 == 145);
        assertThat(server.connect("/v1/stream?mode=slow").error(400, "bad_option"))
                .contains("fast, balanced or accurate");
    }

    /** The faint voice starts where the near one ends, and never pauses. */
    @Test
    void aTurnEndsWithTheNearVoiceAndTheFaintOneIsStillHeard() throws Exception {
        ShortBuffer said =
                ByteBuffer.wrap(Sample.spoken()).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
        int first = 2400;
        int length = 32_800 - first;
        ByteBuffer audio = ByteBuffer.allocate(2 * 3 * length).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 3 * length; i++) {
            audio.putShort((short) (said.get(first + i % length) / (i < length ? 1 : 10)));
        }

        Client client = server.connect("/v1/stream").send(audio.array(), 640).end(Client.END);

        assertThat(client.finals())
                .hasSize(2)
                .startsWith(Sample.WORDS)
                .last()
                .asString()
                .endsWith(Sample.WORDS);
        assertThat(client.events("final").get(0).get("audio_time").asDouble()).isLessThan(3);
    }

    @Test
    void aRecordingIsDecodedWhileItsPiecesCome() throws Exception {
        byte[] ogg = Files.readAllBytes(SonorantProcess.ROOT.resolve("tests/src/test/resources/hello.opus"));
        int most = ogg.length - 50;

        Client client = server.connect("/v1/stream?format=file")
                .send(Arrays.copyOf(ogg, most), 500)
                .await("partial");

        assertThat(client.send(Arrays.copyOfRange(ogg, most, ogg.length), 500)
                        .end(Client.END)
                        .finals())
                .containsExactly(Sample.WORDS);
    }

    @ParameterizedTest
    @EnumSource(TextStyle.class)
    void aLiveCueGoesOutWhenItIsFullAndNoWordIsLostOrDoubled(TextStyle style) throws Exception {
        List<String> pieces = new ArrayList<>();
        TranscriptSettings settings = TranscriptSettings.of(TranscriptFormat.SRT)
                .withStyle(style)
                .withCueShape(16, 1)
                .withLiveCues(true);
        byte[] audio = Sample.spoken();

        try (TranscriptWriter writer = TranscriptWriter.open(settings, "", pieces::add);
                RecognitionStream stream = Recognizer.english(
                                RecognizerOptions.defaults().withWrittenPartials(true))
                        .newStream("", writer)) {
            stream.accept(audio, 0, audio.length);
            assertThat(String.join("", pieces)).containsIgnoringCase("the weather is\n");
        }

        List<String> lines = String.join("", pieces)
                .lines()
                .filter(line -> line.matches("[A-Za-z].*"))
                .toList();
        assertThat(lines).allMatch(line -> line.length() <= 16);
        assertThat(String.join(" ", lines).replace(".", "")).isEqualToIgnoringCase(Sample.WORDS);
    }

    private static String gap(double seconds) {
        return "{\"type\":\"gap\",\"seconds\":" + seconds + "}";
    }
}
