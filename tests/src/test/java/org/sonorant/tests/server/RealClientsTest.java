package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;

/** Clients that pause, send what they did not say, or wait only so long. */
class RealClientsTest {
    private static final String CONFIG = "{\"config\":{\"sample_rate\":16000}}";
    private static final String EOF = "{\"eof\":1}";
    // A client that means to send must manage within this time, also on a busy machine.
    private static final Limits IMPATIENT = new Limits(8, Limits.MEGABYTE, Duration.ofSeconds(4));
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
    void audioThatStopsAfterAWordGetsItsFinalAndTheStreamGoesOn() throws Exception {
        Client client = server.connect("/v1/stream").send(Sample.spoken(), 640).await("final");

        assertThat(client.send(Sample.spoken(), 640).end(Client.END).finals())
                .containsExactly(Sample.WORDS, Sample.WORDS);
    }

    @Test
    void aVoskClientOnHoldGetsItsWordsStaysAndHasOneReplyForEachMessage() throws Exception {
        byte[] audio = Sample.spoken();
        try (Served impatient = new Served(IMPATIENT)) {
            Client client = impatient.connect("/").send(CONFIG).send(audio, 8000);
            Patience.await("twice the idle time", () -> client.pings.get() > 6);
            assertThat(texts(client)).containsExactly(Sample.WORDS);

            client.send(audio, 8000).end(EOF);

            assertThat(texts(client)).containsExactly(Sample.WORDS, Sample.WORDS);
            assertThat(client.messages).hasSize(2 * ((audio.length + 7999) / 8000) + 1);
            JsonNode last = client.replies().get(client.messages.size() - 1);
            assertThat(last.at("/result/0/start").asDouble()).isGreaterThan(audio.length / 32_000.0);
        }
    }

    @Test
    void aVoskClientThatHasReadAnUnaskedResultStillGetsItsNextReply() throws Exception {
        Client client = server.connect("/").send(CONFIG).send(Sample.spoken(), 8000);
        Patience.await("the result", () -> !texts(client).isEmpty());
        int read = client.messages.size();

        client.send(new byte[640], 640);

        Patience.await("a reply", () -> client.messages.size() > read);
        assertThat(client.replies().get(read).has("partial")).isTrue();
        client.end(EOF);
    }

    @Test
    void voskGetsAnEmptyResultAfterEachFiveSecondsOfSilence() {
        List<JsonNode> replies =
                server.connect("/").send(new byte[11 * 16_000], 1600).end(EOF).replies();

        assertThat(IntStream.range(0, 110).filter(tenth -> replies.get(tenth).has("text")))
                .satisfiesExactly(first -> assertThat(first).isBetween(49, 54), second -> assertThat(second)
                        .isBetween(99, 106));
        assertThat(replies.get(110).get("warning").asText()).contains("no words in 11.0 s; it is silent");
    }

    @Test
    void floatsInPlaceOfTheDefaultFormatAreNamedOnBothRoutes() throws Exception {
        ByteBuffer shorts = ByteBuffer.wrap(Sample.spoken()).order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer floats = ByteBuffer.allocate(2 * shorts.limit()).order(ByteOrder.LITTLE_ENDIAN);
        while (shorts.hasRemaining()) {
            floats.putFloat(shorts.getShort() / 32_768f);
        }

        assertThat(server.connect("/v1/stream")
                        .send(floats.array(), 999)
                        .end(Client.END)
                        .events("warning"))
                .singleElement()
                .asString()
                .contains("may be f32le:16000:1");
        assertThat(server.connect("/").send(CONFIG).send(floats.array(), 999).end(EOF).messages)
                .anyMatch(reply -> reply.contains("may be f32le:16000:1"));
    }

    @Test
    void anUntaggedMp3IsNotTakenForSamples() throws Exception {
        byte[] mp3 = Files.readAllBytes(
                SonorantProcess.ROOT.resolve("audio-io/src/test/resources/org/sonorant/audio/bare.mp3"));

        assertThat(server.connect("/v1/stream").send(mp3, mp3.length).error(400, "bad_audio"))
                .contains("format=file");
    }

    /** Its samples would end it as cut short, so the answer shows that none was read. */
    @Test
    void aFileThatDeclaresThirteenHoursIsRefusedUnread() throws Exception {
        byte[] wav = Sample.wav(new byte[32_000], 1);
        ByteBuffer.wrap(wav).order(ByteOrder.LITTLE_ENDIAN).putInt(40, 13 * 3600 * 32_000);

        assertThat(server.transcribe(wav).body()).contains("longer than 12 hours");
    }

    @Test
    void uploadsThatTrickleLoseTheirPlaces() throws Exception {
        try (Served impatient = new Served(IMPATIENT);
                Socket post = new Socket(
                        impatient.address().getHost(), impatient.address().getPort())) {
            Client socket = impatient.connect("/v1/stream?format=file");
            post.getOutputStream()
                    .write(("POST " + Served.CALL + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + Served.FORM
                                    + "\r\nContent-Length: 900000\r\n\r\n")
                            .getBytes(StandardCharsets.US_ASCII));

            Patience.await("both ends", () -> {
                var unused = socket.socket.sendBinary(ByteBuffer.allocate(1), true);
                if (post.getInputStream().available() == 0) {
                    post.getOutputStream().write(' ');
                }
                return post.getInputStream().available() > 0
                        && !socket.events("error").isEmpty();
            });

            assertThat(socket.error(408, "idle")).contains("stalled");
            assertThat(new String(post.getInputStream().readNBytes(12), StandardCharsets.US_ASCII))
                    .endsWith("408");
            impatient.awaitOpenStreams(0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "text", "vtt"})
    void aReplyThatTakesLongerThanItsClientWaitsBeginsEarlyAndSaysTheSame(String format) throws Exception {
        byte[] wav = Sample.wav(Sample.spoken(20, Sample.RATE), 1);

        HttpResponse<String> early = Served.send(slowCall(wav, format));

        assertThat(early.headers().firstValue("Transfer-Encoding")).contains("chunked");
        assertThat(early.body().strip().split("\\s+"))
                .isEqualTo(server.transcribe(wav, "response_format", format)
                        .body()
                        .strip()
                        .split("\\s+"));
    }

    @Test
    void aReplyThatHasBegunIsBrokenOffByAnError() throws Exception {
        byte[] wav = Sample.wav(Sample.spoken(20, Sample.RATE), 1);

        assertThatThrownBy(() -> Served.send(slowCall(Arrays.copyOf(wav, wav.length - 999), "text")))
                .isInstanceOf(IOException.class);
    }

    @Test
    void openAisOtherCallsGetTrueAnswers() throws Exception {
        HttpResponse<String> withoutVersion =
                Served.send(server.request("/audio/transcriptions").POST(HttpRequest.BodyPublishers.noBody()));
        byte[] wav = Sample.wav(Sample.spoken(), 1);

        assertThat(withoutVersion.statusCode()).isEqualTo(404);
        assertThat(withoutVersion.body()).contains("POST /v1/audio/transcriptions");
        assertThat(Served.json(Served.send(server.request("/v1/models/whisper-1"))
                                .body())
                        .get("id")
                        .asText())
                .isEqualTo("sonorant");
        assertThat(server.transcribe(wav, "languages[]", "de").body()).contains("only English");
        assertThat(server.transcribe(wav, "languages[]", "de", "languages[]", "en")
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void inASmallHeapChannelsThatDoNotFitAreBusyAndAKilledServersUploadsAreRemoved(@TempDir Path folder)
            throws Exception {
        Path abandoned = Files.createDirectory(folder.resolve("sonorant-upload-1"));
        Files.createFile(abandoned.resolve("lock"));
        Files.createFile(abandoned.resolve("audio"));
        Path held = Files.createDirectory(folder.resolve("sonorant-upload-2"));
        List<String> jvm = List.of("-Xmx256m", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder);
        try (FileChannel lock = FileChannel.open(Files.createFile(held.resolve("lock")), StandardOpenOption.WRITE);
                var unused = lock.lock();
                SonorantProcess process = new SonorantProcess(folder, jvm, List.of("serve", "--port", "0"))) {
            URI address = URI.create(process.awaitLog("listening at (\\S+)"));
            List<Client> clients = Stream.generate(() ->
                            new Client(address, "/v1/stream?channel=each&format=s16le:16000:8", builder -> builder))
                    .limit(16)
                    .toList();

            assertThat(clients.get(15).error(503, "busy")).contains("channels");
            assertThat(clients.get(0)
                            .send(new byte[64_000], 64_000)
                            .end(Client.END)
                            .events("error"))
                    .isEmpty();
            Patience.await("the removal", () -> !Files.exists(abandoned));
            assertThat(held).exists();
        }
    }

    private static HttpRequest.Builder slowCall(byte[] wav, String format) {
        return server.request(Served.CALL)
                .header("Content-Type", Served.FORM)
                .header("X-Stainless-Read-Timeout", "0.2")
                .POST(HttpRequest.BodyPublishers.ofByteArray(Served.form(wav, "response_format", format)));
    }

    private static List<String> texts(Client client) {
        return client.replies().stream()
                .map(reply -> reply.path("text").asText())
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
