package org.sonorant.tests.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.tests.server.Client.END;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.rig.SonorantProcess;
import org.sonorant.internal.server.session.Limits;

/** A client that is greedy, slow, silent or gone costs only itself. */
class LimitsTest {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final Limits SMALL = new Limits(2, Limits.MEGABYTE, LONG);
    private static final Limits IMPATIENT = new Limits(2, Limits.MEGABYTE, Duration.ofSeconds(2));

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
        try (Served server = new Served(IMPATIENT)) {
            Client client = server.connect("/v1/stream").send(Sample.spoken(), 99_999);
            Patience.await("the error", () -> {
                var unused = client.socket.sendPing(ByteBuffer.allocate(0));
                return !client.events("error").isEmpty();
            });

            assertThat(client.error(408, "idle")).startsWith("nothing has come for 2 s");
            assertThat(client.finals()).containsExactly(Sample.WORDS);
            assertThat(headOfReply(server, post(1000))).contains(" 408 ");
        }
    }

    @Test
    void aClientThatNeverReadsIsDropped() throws Exception {
        try (Served server = new Served(IMPATIENT)) {
            // An empty message costs no decoding, and gets as a reply all the words so far.
            Client deaf = server.connect("/").send("{\"config\":{\"sample_rate\":16000}}");
            deaf.stopReading();
            deaf.send(Sample.spoken(), 99_999);
            CompletableFuture<?> sending = CompletableFuture.runAsync(() -> {
                while (true) {
                    deaf.socket.sendBinary(ByteBuffer.allocate(0), true).join();
                }
            });

            assertThat(server.connect("/v1/stream")
                            .send(Sample.spoken(), 99_999)
                            .end(END)
                            .finals())
                    .hasSize(1);
            server.awaitOpenStreams(0);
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

    /** The property {@code sonorant.drops} sets their number. */
    @Test
    void droppedConnectionsLeaveNoMemoryThreadsOrFiles() throws Exception {
        byte[] toMidWord = Arrays.copyOf(Sample.spoken(), 38_000);
        List<String> routes = List.of("/v1/stream", "/", "/v1/stream?format=file");
        List<Path> uploadsBefore = uploads();
        try (Served server = new Served(Limits.DEFAULT)) {
            server.connect("/v1/stream").send(Sample.spoken(), 9999).end(END);
            long heapBefore = heap();
            long threadsBefore = threads();

            for (int drop = 0; drop < Integer.getInteger("sonorant.drops", 150); drop++) {
                Client client = server.connect(routes.get(drop % routes.size()));
                client.socket
                        .sendBinary(ByteBuffer.wrap(toMidWord), true)
                        .exceptionally(busy -> null)
                        .join();
                if (drop % 30 == 0) {
                    Patience.await("a word", () -> !client.messages.isEmpty());
                }
                client.socket.abort();
            }

            server.awaitOpenStreams(0);
            Patience.await("no upload", () -> uploadsBefore.containsAll(uploads()));
            Patience.await("idle lanes", () -> server.metric("sonorant_buffered_bytes") == 0);
            System.out.printf(
                    "heap %d to %d kB, threads %d to %d%n", heapBefore >> 10, heap() >> 10, threadsBefore, threads());
            assertThat(heap() - heapBefore).isLessThan(8L * Limits.MEGABYTE);
            // The pools may have grown to their bounds.
            assertThat(threads() - threadsBefore).isLessThan(25);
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

    private static List<Path> uploads() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
            return files.filter(file -> file.getFileName().toString().startsWith("sonorant-upload-"))
                    .toList();
        }
    }

    private static long heap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private static long threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("sonorant-"))
                .count();
    }
}
