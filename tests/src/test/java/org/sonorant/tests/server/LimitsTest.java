package org.sonorant.tests.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.tests.server.Client.END;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;

/** A client that is greedy, slow, silent or gone costs only itself. */
class LimitsTest {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final Limits SMALL = new Limits(2, Limits.MEGABYTE, LONG);
    // A client that means to send must manage within this time, also on a busy machine.
    private static final Limits IMPATIENT = new Limits(2, Limits.MEGABYTE, Duration.ofSeconds(4));

    @Test
    void aStreamTooManyIsRefusedUntilAnotherHasEnded() throws Exception {
        try (Served server = new Served(SMALL)) {
            Client file = server.connect("/v1/stream?format=file");
            server.awaitOpenStreams(1);
            assertThat(server.transcribe(new byte[1]).body()).contains("limit of 1 files");
            Client live = server.connect("/v1/stream");
            server.awaitOpenStreams(2);

            assertThat(server.connect("/").error(503, "busy")).contains("limit of 2 streams");
            live.end(END);
            server.connect("/v1/stream").end(END);
            file.socket.abort();
        }
    }

    @Test
    void messagesAndFilesHaveALargestSize() throws Exception {
        byte[] large = new byte[2 * Limits.MEGABYTE];
        try (Served server = new Served(SMALL)) {
            Client live =
                    server.connect("/v1/stream").send(Sample.spoken(), 9999).send(large, large.length);
            assertThat(live.error(413, "too_large")).contains("a message is larger than 1 MB");
            assertThat(live.finals()).containsExactly(Sample.WORDS);

            Client file = server.connect("/v1/stream?format=file").send(new byte[Limits.MEGABYTE + 1], 1 << 19);
            assertThat(file.error(413, "too_large")).contains("--max-upload");

            assertThat(headOfReply(server, post(100 * large.length))).contains(" 413 ");
            byte[] form = Served.form(new byte[Limits.MEGABYTE + 1]);
            HttpRequest.Builder ofUnknownLength = server.request(Served.CALL)
                    .header("Content-Type", Served.FORM)
                    .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(form)));
            assertThat(Served.send(ofUnknownLength).statusCode()).isEqualTo(413);
        }
    }

    @Test
    void aSilentClientGetsItsWordsAndIsClosedThoughItPings() throws Exception {
        byte[] audio = Sample.spoken();
        try (Served server = new Served(IMPATIENT)) {
            Client client = server.connect("/v1/stream").send(audio, audio.length);
            Patience.await("the error", () -> {
                var unused = client.socket.sendPing(ByteBuffer.allocate(0));
                return !client.events("error").isEmpty();
            });

            assertThat(client.error(408, "idle")).startsWith("nothing has come for 4 s");
            assertThat(client.finals()).containsExactly(Sample.WORDS);
            assertThat(headOfReply(server, post(1000))).contains(" 408 ");
        }
    }

    @Test
    void aClientThatNeverReadsIsDropped() throws Exception {
        try (Served server = new Served(IMPATIENT)) {
            Client deaf = server.connect("/");
            server.awaitOpenStreams(1);
            CompletableFuture<?> sending = floodWithoutReading(deaf);

            server.awaitOpenStreams(0);
            deaf.socket.abort();
            Patience.await("the sender's end", sending::isCompletedExceptionally);
        }
    }

    /** The flood also holds up this process's own clients, so here none has a deadline. */
    @Test
    void aClientThatNeverReadsKeepsNoOtherFromItsWords() throws Exception {
        byte[] audio = Sample.spoken();
        try (Served server = new Served(SMALL)) {
            Client deaf = server.connect("/");
            CompletableFuture<?> sending = floodWithoutReading(deaf);

            assertThat(server.connect("/v1/stream")
                            .send(audio, audio.length)
                            .end(END)
                            .finals())
                    .hasSize(1);
            deaf.socket.abort();
            Patience.await("the sender's end", sending::isCompletedExceptionally);
        }
    }

    @Test
    void anUploadGivesWayToALiveStreamAndStopsWhenItsClientHangsUp() throws Exception {
        int times = 100;
        byte[] form = Served.form(Sample.wav(Sample.spoken(times, Sample.RATE), 1));
        try (Served server = new Served(Limits.DEFAULT)) {
            try (Socket upload = open(server, post(form.length))) {
                upload.getOutputStream().write(form);
                Patience.await("decoding", () -> server.metric("sonorant_audio_seconds_total") > 0);

                assertThat(server.connect("/v1/stream")
                                .send(Sample.spoken(), 640)
                                .end(END)
                                .finals())
                        .hasSize(1);
                assertThat(server.metric("sonorant_open_streams")).isEqualTo(1);
            }
            server.awaitOpenStreams(0);
            assertThat(server.metric("sonorant_audio_seconds_total")).isLessThan(times);
        }
    }

    @Test
    void sigtermDeliversTheLastFinalsAndLogsNoToken(@TempDir Path folder) throws Exception {
        Path token = Files.writeString(folder.resolve("token"), "opensesame\r\n");
        try (SonorantProcess process = new SonorantProcess(
                folder, SonorantProcess.FRUGAL, List.of("serve", "--port", "0", "--token-file", token.toString()))) {
            URI address = URI.create(process.awaitLog("listening at (\\S+)"));
            Client own = new Client(address, "/v1/stream?access_token=opensesame", builder -> builder);
            Client vosk = new Client(address, "/?access_token=opensesame", builder -> builder);
            vosk.send("{\"config\":{\"sample_rate\":16000}}").send(Sample.spoken(), 99_999);
            own.send(Sample.spoken(), 99_999).await("partial");
            process.await("Vosk's reply", () -> !vosk.messages.isEmpty());

            process.terminate();

            assertThat(own.error(503, "stopping")).contains("the server is stopping");
            assertThat(own.finals()).containsExactly(Sample.WORDS);
            assertThat(vosk.closeCode()).isEqualTo(4503);
            assertThat(vosk.replies().get(1).get("text").asText()).isEqualTo(Sample.WORDS);
            assertThat(process.log()).doesNotContain("opensesame").doesNotContain("weather");
        }
    }

    /** On Vosk's route an empty message costs no decoding, and gets as a reply all the words so far. */
    private static CompletableFuture<?> floodWithoutReading(Client deaf) throws Exception {
        byte[] audio = Sample.spoken();
        deaf.send("{\"config\":{\"sample_rate\":16000}}");
        deaf.stopReading();
        deaf.send(audio, audio.length);
        return CompletableFuture.runAsync(() -> {
            while (true) {
                deaf.socket.sendBinary(ByteBuffer.allocate(0), true).join();
            }
        });
    }

    private static String post(int length) {
        return "POST " + Served.CALL + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: " + Served.FORM
                + "\r\nContent-Length: " + length + "\r\n\r\n";
    }

    private static Socket open(Served server, String head) throws IOException {
        Socket socket = new Socket(server.address().getHost(), server.address().getPort());
        socket.setSoTimeout((int) LONG.toMillis());
        socket.getOutputStream().write(head.getBytes(US_ASCII));
        return socket;
    }

    /** Sends a request's head alone. */
    static String headOfReply(Served server, String head) throws IOException {
        try (Socket socket = open(server, head)) {
            return new String(socket.getInputStream().readNBytes(15), US_ASCII);
        }
    }
}
