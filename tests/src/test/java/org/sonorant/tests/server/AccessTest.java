package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.server.Access;
import org.sonorant.internal.server.session.Limits;

class AccessTest {
    private static final String LISTED = "https://app.example";
    private static final String WITH_TOKEN = "/v1/stream?access_token=secret";

    private static Served server;

    @BeforeAll
    static void start() throws IOException {
        Access access = new Access(Optional.of("secret"), List.of("HTTPS://App.example:443/"));
        server = new Served(Served.ENGLISH, Optional.empty(), Limits.DEFAULT, access);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/, '', 200",
        "/app.js, '', 200",
        "/live, '', 200",
        "/ready, '', 200",
        "/metrics, '', 401",
        "/metrics?access_token=secret, '', 401",
        "/metrics, Bearer secre, 401",
        "/metrics, bearer secret, 200",
        "/v1/models, Bearer secret, 200",
        "/v1/audio/transcriptions, Bearer secret, 405",
        "/Page.class, '', 404"
    })
    void onlyThePageAndTheProbesNeedNoToken(String path, String authorization, int status) throws Exception {
        assertThat(Served.send(server.request(path).header("Authorization", authorization))
                        .statusCode())
                .isEqualTo(status);
    }

    @Test
    void aSocketAndAnUploadNeedTheToken() throws Exception {
        assertThat(server.transcribe(new byte[1]).statusCode()).isEqualTo(401);
        assertThat(handshake("/", builder -> builder)).isEqualTo(401);
        assertThat(handshake("/v1/stream?access_token=wrong", builder -> builder))
                .isEqualTo(401);
        assertThat(handshake("/", builder -> builder.subprotocols("sonorant", "bearer.d3Jvbmc")))
                .isEqualTo(401);

        assertThat(handshake(WITH_TOKEN, builder -> builder)).isEqualTo(101);
        assertThat(handshake("/", builder -> builder.header("Authorization", "Bearer secret")))
                .isEqualTo(101);
        assertThat(handshake("/", builder -> builder.subprotocols("sonorant", "bearer.c2VjcmV0")))
                .isEqualTo(101);
        assertThat(handshake(
                        "/v1/realtime", builder -> builder.subprotocols("realtime", "openai-insecure-api-key.wrong")))
                .isEqualTo(401);
        assertThat(handshake(
                        "/v1/realtime", builder -> builder.subprotocols("realtime", "openai-insecure-api-key.secret")))
                .isEqualTo(101);
    }

    @Test
    void onlyItsOwnPageAndListedOnesMayCall() throws Exception {
        for (String origin : List.of(LISTED, server.address().toString())) {
            assertThat(handshake(WITH_TOKEN, builder -> builder.header("Origin", origin)))
                    .isEqualTo(101);
        }
        for (String origin : List.of("https://other.example", "http://127.0.0.1:1", LISTED + ".example", "null")) {
            assertThat(handshake(WITH_TOKEN, builder -> builder.header("Origin", origin)))
                    .isEqualTo(403);
            assertThat(preflight(origin).statusCode()).isEqualTo(403);
        }
        assertThat(preflight(LISTED).headers().map())
                .containsEntry("access-control-allow-origin", List.of(LISTED))
                .containsEntry("access-control-allow-headers", List.of("authorization"));
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:2700, 200",
        "[::1]:2700, 200",
        "app.example, 200",
        "other.example, 403",
        "127.0.0.1.example, 403",
        "localhost.example, 403"
    })
    void aForeignHostNameIsRefusedOnLoopback(String host, int status) throws IOException {
        assertThat(LimitsTest.headOfReply(server, "GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n"))
                .contains(" " + status + " ");
    }

    private static HttpResponse<String> preflight(String origin) throws Exception {
        return Served.send(server.request(Served.CALL)
                .header("Origin", origin)
                .header("Access-Control-Request-Headers", "authorization")
                .method("OPTIONS", HttpRequest.BodyPublishers.noBody()));
    }

    private static int handshake(String path, UnaryOperator<WebSocket.Builder> headers) {
        try {
            new Client(server.address(), path, headers).socket.abort();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }
}
