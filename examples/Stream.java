import java.io.InputStream;
import java.net.URI;
import java.net.http.*;
import java.nio.ByteBuffer;
import java.nio.file.*;
import java.util.concurrent.*;

/** Sends any audio file to `sonorant serve`, and prints each event as JSON. Run it with `java Stream.java FILE`. */
public class Stream {
    public static void main(String[] args) throws Exception {
        URI url = URI.create((args.length > 1 ? args[1] : "ws://localhost:2700") + "/v1/stream?format=file");
        CompletableFuture<Integer> closed = new CompletableFuture<>();
        WebSocket socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(url, new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        System.out.print(part + (last ? "\n" : ""));
                        return WebSocket.Listener.super.onText(from, part, last);
                    }

                    @Override
                    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
                        closed.complete(code);
                        return null;
                    }

                    @Override
                    public void onError(WebSocket from, Throwable failure) {
                        closed.completeExceptionally(failure);
                    }
                })
                .join();
        try (InputStream audio = Files.newInputStream(Path.of(args[0]))) {
            for (byte[] piece; (piece = audio.readNBytes(65_536)).length > 0; ) {
                socket.sendBinary(ByteBuffer.wrap(piece), true).join();
            }
        }
        socket.sendText("{\"type\":\"end\"}", true).join();
        System.exit(closed.join() == WebSocket.NORMAL_CLOSURE ? 0 : 1);
    }
}
