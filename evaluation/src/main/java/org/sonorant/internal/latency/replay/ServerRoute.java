package org.sonorant.internal.latency.replay;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.RecognitionListener;
import org.sonorant.audio.AudioSource;
import org.sonorant.internal.batch.Tasks;
import org.sonorant.internal.json.EventParser;
import org.sonorant.internal.pipeline.StageWatch;

/** A WebSocket for each recording, to the route {@code /v1/stream} of a server in this process. */
public final class ServerRoute implements Route {
    public static final List<String> STAGES = List.of(PacedSource.STAGE, "lane");

    // The events are small, and another thread in between would be measured as the server's delay.
    private final HttpClient client =
            HttpClient.newBuilder().executor(Runnable::run).build();
    private final Queue<Future<Boolean>> ends = new ConcurrentLinkedQueue<>();
    private final URI address;
    private final int sampleRate;
    private final Consumer<StageWatch> lanes;
    private final Runnable stop;
    private volatile int chunkSamples;

    /** Takes a server's HTTP address, its model's rate, and the ways to watch its lanes and to stop it. */
    public ServerRoute(URI server, int sampleRate, Consumer<StageWatch> lanes, Runnable stop) {
        address = URI.create("ws://" + server.getAuthority() + "/v1/stream?format=f32le:" + sampleRate + ":1");
        this.sampleRate = sampleRate;
        this.lanes = lanes;
        this.stop = stop;
    }

    @Override
    public Layout layout() {
        return new Layout("server", sampleRate, STAGES);
    }

    @Override
    public void begin(StageWatch watch, Duration chunk) {
        lanes.accept(watch);
        chunkSamples = (int) (chunk.toMillis() * sampleRate / 1000);
    }

    @Override
    public void play(AudioSource source, RecognitionListener listener) throws IOException, InterruptedException {
        Events events = new Events(listener);
        WebSocket socket = Tasks.resultOf(client.newWebSocketBuilder().buildAsync(address, events));
        ends.add(events.end);
        float[] chunk = new float[chunkSamples];
        ByteBuffer bytes = ByteBuffer.allocate(chunk.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int count; !events.end.isDone() && (count = source.read(chunk, 0, chunk.length)) >= 0; ) {
            bytes.asFloatBuffer().put(chunk, 0, count);
            // The JDK's client masks eight bytes at a time, and scrambles a buffer that is little-endian.
            Tasks.resultOf(socket.sendBinary(ByteBuffer.wrap(bytes.array(), 0, count * Float.BYTES), true));
        }
        if (!events.end.isDone()) {
            Tasks.resultOf(socket.sendText("{\"type\":\"end\"}", true));
        }
    }

    @Override
    public void drain() throws IOException, InterruptedException {
        for (Future<Boolean> end; (end = ends.poll()) != null; ) {
            Tasks.resultOf(end);
        }
    }

    @Override
    public void close() {
        stop.run();
    }

    private static final class Events implements WebSocket.Listener {
        final CompletableFuture<Boolean> end = new CompletableFuture<>();
        private final RecognitionListener listener;
        private final StringBuilder event = new StringBuilder();

        Events(RecognitionListener listener) {
            this.listener = listener;
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            event.append(part);
            if (last) {
                try {
                    EventParser.deliver(event.toString(), listener);
                } catch (IOException e) {
                    end.completeExceptionally(e);
                }
                event.setLength(0);
            }
            socket.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
            if (status != WebSocket.NORMAL_CLOSURE) {
                end.completeExceptionally(new IOException("the server has ended a stream: " + reason));
            }
            end.complete(true);
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable failure) {
            end.completeExceptionally(new IOException("the connection to the server has failed", failure));
        }
    }
}
