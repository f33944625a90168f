package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.sonorant.Recognizer;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.rig.Patience;
import org.sonorant.internal.server.Access;
import org.sonorant.internal.server.ServerSettings;
import org.sonorant.internal.server.SpeechServer;
import org.sonorant.internal.server.session.Limits;

/** A server of one lane in this process, on a free port. It must log no failure. */
public final class Served implements AutoCloseable {
    static final Recognizer ENGLISH = english();
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    public static final Access OPEN = new Access(Optional.empty(), List.of());
    static final String BOUNDARY = "sonorant-boundary";
    static final String FORM = "multipart/form-data; boundary=" + BOUNDARY;
    static final String CALL = "/v1/audio/transcriptions";

    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final SpeechServer server;

    public Served(Limits limits) throws IOException {
        this(ENGLISH, Optional.empty(), limits, OPEN);
    }

    public Served(Recognizer recognizer, Optional<Path> grammars, Limits limits, Access access) throws IOException {
        ServerSettings settings = new ServerSettings(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), access, 1, limits, false);
        server = SpeechServer.start(settings, () -> new Recognizers(recognizer, grammars), log::add);
    }

    URI address() {
        return server.address();
    }

    public Client connect(String path) {
        return new Client(address(), path, builder -> builder);
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address().resolve(path));
    }

    /** Posts a file, and further fields as names and values in turn, with a byte for each character. */
    public HttpResponse<String> transcribe(byte[] file, String... fields) throws Exception {
        return send(request(CALL)
                .header("Content-Type", FORM)
                .POST(HttpRequest.BodyPublishers.ofByteArray(form(file, fields))));
    }

    double metric(String name) throws Exception {
        return send(request("/metrics"))
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    void awaitOpenStreams(int count) {
        Patience.await(count + " open streams", () -> metric("sonorant_open_streams") == count);
    }

    @Override
    public void close() {
        server.close();
        assertThat(log).isEmpty();
    }

    static byte[] form(byte[] file, String... fields) {
        StringBuilder head = new StringBuilder();
        String part = "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=";
        for (int i = 0; i < fields.length; i += 2) {
            head.append(part + '"' + fields[i] + "\"\r\n\r\n" + fields[i + 1] + "\r\n");
        }
        head.append(part + "\"file\"; filename=\"talk.wav\"\r\n\r\n");
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.writeBytes(head.toString().getBytes(StandardCharsets.ISO_8859_1));
        body.writeBytes(file);
        body.writeBytes(("\r\n--" + BOUNDARY + "--\r\n").getBytes(StandardCharsets.UTF_8));
        return body.toByteArray();
    }

    static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    public static JsonNode json(String text) {
        try {
            return JSON.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Recognizer english() {
        try {
            return Recognizer.english();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
