package org.sonorant.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.sonorant.internal.rig.Patience;

/** A WebSocket client that keeps all that it is sent. */
public final class Client implements WebSocket.Listener {
    public static final String END = "{\"type\":\"end\"}";

    public final List<String> messages = new CopyOnWriteArrayList<>();
    final AtomicInteger pings = new AtomicInteger();
    final WebSocket socket;

    private final CompletableFuture<Integer> closed = new CompletableFuture<>();
    private final StringBuilder message = new StringBuilder();
    private volatile boolean reads = true;

    Client(URI server, String path, UnaryOperator<WebSocket.Builder> handshake) {
        socket = handshake
                .apply(Served.HTTP.newWebSocketBuilder())
                .buildAsync(URI.create("ws://" + server.getAuthority() + path), this)
                .join();
    }

    Client send(String text) {
        socket.sendText(text, true).join();
        return this;
    }

    public Client send(byte[] audio, int pieceBytes) {
        for (int at = 0; at < audio.length; at += pieceBytes) {
            socket.sendBinary(ByteBuffer.wrap(audio, at, Math.min(pieceBytes, audio.length - at)), true)
                    .join();
        }
        return this;
    }

    void stopReading() {
        reads = false;
    }

    /** Ends the stream, and requires a normal close. */
    public Client end(String command) {
        assertThat(send(command).closeCode()).as("the close after %s", messages).isEqualTo(WebSocket.NORMAL_CLOSURE);
        return this;
    }

    int closeCode() {
        return closed.orTimeout(5, TimeUnit.MINUTES).join();
    }

    /** Requires that the stream ends with an error, and returns its message. */
    String error(int status, String code) {
        assertThat(closeCode()).as("the close after %s", messages).isEqualTo(4000 + status);
        JsonNode last = Served.json(messages.get(messages.size() - 1));
        assertThat(last.path("type").asText()).isEqualTo("error");
        assertThat(last.path("code").asText()).isEqualTo(code);
        return last.path("message").asText();
    }

    List<JsonNode> replies() {
        return messages.stream().map(Served::json).toList();
    }

    List<JsonNode> events(String type) {
        return replies().stream()
                .filter(event -> event.path("type").asText().equals(type))
                .toList();
    }

    List<String> finals() {
        return events("final").stream()
                .map(event -> event.path("text").asText())
                .toList();
    }

    Client await(String type) {
        Patience.await("a " + type, () -> !events(type).isEmpty() || closed.isDone());
        assertThat(events(type)).as("a %s among %s", type, messages).isNotEmpty();
        return this;
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        message.append(part);
        if (last) {
            messages.add(message.toString());
            message.setLength(0);
        }
        if (reads) {
            from.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onPing(WebSocket from, ByteBuffer payload) {
        pings.incrementAndGet();
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        closed.complete(status);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        closed.completeExceptionally(failure);
    }
}
