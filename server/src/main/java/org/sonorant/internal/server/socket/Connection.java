package org.sonorant.internal.server.socket;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.api.Callback;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.server.openai.RealtimeEvents;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.server.session.Sessions;

/**
 * One WebSocket. A client that sends faster than it is decoded is read more slowly, one that does not read is not
 * decoded, and one that does neither for long is closed, unless its protocol lets it rest. It is public for Jetty.
 */
public final class Connection implements org.eclipse.jetty.websocket.api.Session.Listener {
    private static final int MOST_BYTES_UNSENT = 1 << 20;
    private static final int BYTES_UNSENT_THAT_DROP_PARTIALS = 16 << 10;
    private static final int BYTES_BESIDE_A_MESSAGE = 200;
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(200);
    private static final int PINGS_IN_THE_IDLE_TIME = 3;

    private final Sessions sessions;
    private final Scheduler scheduler;
    private final Protocol.Start start;
    private final ByteArrayOutputStream audio = new ByteArrayOutputStream();
    private final StringBuilder text = new StringBuilder();
    private final AtomicLong undecoded = new AtomicLong();
    private final AtomicBoolean paused = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private volatile org.eclipse.jetty.websocket.api.@Nullable Session socket;
    private volatile @Nullable Outbox outbox;
    private volatile @Nullable Session session;
    private volatile Scheduler.@Nullable Task nextCheck;
    private volatile long activeNanos = System.nanoTime();
    private volatile long pongNanos = System.nanoTime();
    private volatile boolean gone;
    // Its lock guards the rest.
    private long receivedBytes;
    private long pingNanos = System.nanoTime();
    // Null once no more messages are wanted.
    private @Nullable Protocol protocol;

    private Connection(Sessions sessions, Scheduler scheduler, Protocol.Start start) {
        this.sessions = sessions;
        this.scheduler = scheduler;
        this.start = start;
    }

    /** Returns a connection that speaks our own protocol, with the options of a URL's query. */
    public static Connection ofEvents(Sessions sessions, Scheduler scheduler, Map<String, List<String>> query) {
        return new Connection(
                sessions, scheduler, connection -> new EventProtocol(connection, StreamQuery.parse(query)));
    }

    /** Vosk's server passes over a query, so this does too, but for speakers and redaction. */
    public static Connection ofVosk(Sessions sessions, Scheduler scheduler, Map<String, List<String>> query) {
        Map<String, String> values = new HashMap<>();
        query.forEach((name, given) -> values.put(name, String.join(",", given)));
        return new Connection(sessions, scheduler, connection -> new VoskProtocol(connection, Labels.parse(values)));
    }

    /** OpenAI's clients put a model and an intent in the query, so all of it is passed over but for redaction. */
    public static Connection ofRealtime(
            Sessions sessions, Scheduler scheduler, Map<String, List<String>> query, boolean isBeta) {
        String redact = String.join(",", query.getOrDefault(Labels.REDACT, List.of()));
        return new Connection(sessions, scheduler, new Protocol.Start() {
            @Override
            public Protocol on(Connection connection) throws IOException {
                return new RealtimeProtocol(connection, sessions, redact, isBeta);
            }

            @Override
            public String error(Refusal refusal) {
                return RealtimeEvents.error(refusal, null);
            }
        });
    }

    /** A browser can't read why a handshake was refused, so a stream is refused only after it. */
    @Override
    public void onWebSocketOpen(org.eclipse.jetty.websocket.api.Session opened) {
        socket = opened;
        outbox = new Outbox(opened);
        scheduleCheck();
        synchronized (this) {
            try {
                protocol = start.on(this);
            } catch (IOException | RuntimeException e) {
                close(Optional.of(sessions.refusalFor(e)));
            }
        }
        opened.demand();
    }

    @Override
    public void onWebSocketPartialBinary(ByteBuffer part, boolean last, Callback callback) {
        byte[] bytes = BufferUtil.toArray(part);
        callback.succeed();
        receive(audio.size() + bytes.length, wanted -> {
            receivedBytes += bytes.length;
            audio.writeBytes(bytes);
            if (last) {
                wanted.onAudio(audio.toByteArray());
                audio.reset();
            }
        });
    }

    @Override
    public void onWebSocketPartialText(String part, boolean last) {
        receive(text.length() + part.length(), wanted -> {
            text.append(part);
            if (last) {
                wanted.onText(text.toString());
                text.setLength(0);
            }
        });
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        pongNanos = System.nanoTime();
        paused.set(true);
        readOn();
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        onGone();
    }

    @Override
    public void onWebSocketClose(int status, String reason, Callback callback) {
        onGone();
        callback.succeed();
    }

    /** Takes a place in the server. */
    Session open(boolean isFile) throws Refusal {
        Session opened = sessions.open(isFile, new Session.Client() {
            @Override
            public void onFailure(Refusal refusal) {
                close(Optional.of(refusal));
            }

            @Override
            public void onStop() {
                end(Optional.of(Refusal.stopping()));
            }
        });
        session = opened;
        if (gone) {
            opened.close();
        }
        return opened;
    }

    /** Returns how much audio has come, with that of an unfinished message. */
    synchronized long receivedBytes() {
        return receivedBytes;
    }

    /** Queues the work of a message, and counts it against what the client may send ahead. */
    void submit(int messageBytes, Session.Work work) {
        int size = messageBytes + BYTES_BESIDE_A_MESSAGE;
        undecoded.addAndGet(size);
        Objects.requireNonNull(session).submit(messageBytes, () -> {
            if (work.step()) {
                return true;
            }
            activeNanos = System.nanoTime();
            undecoded.addAndGet(-size);
            readOn();
            return false;
        });
    }

    void submitAction(Session.Action action) {
        submit(0, () -> {
            action.run();
            return false;
        });
    }

    void send(String message) {
        CompletableFuture<Boolean> out = outbox().send(message);
        if (outbox().unsentBytes() > MOST_BYTES_UNSENT) {
            Objects.requireNonNull(session).holdUntil(out);
        }
    }

    /** Sends what a later message replaces, unless the client is behind. */
    void sendIfKeepingUp(String message) {
        if (outbox().unsentBytes() < BYTES_UNSENT_THAT_DROP_PARTIALS) {
            send(message);
        }
    }

    /** Takes no more messages, and has the protocol finish. It does nothing the second time. */
    synchronized void end(Optional<Refusal> cause) {
        Protocol ending = protocol;
        protocol = null;
        if (ending != null) {
            ending.onEnd(cause);
        }
    }

    /** Frees the place, and closes the socket after all that was sent. */
    void close(Optional<Refusal> cause) {
        if (closing.getAndSet(true)) {
            return;
        }
        activeNanos = System.nanoTime();
        leave();
        cause.ifPresent(sessions.metrics()::refused);
        cause.ifPresentOrElse(refusal -> outbox().close(refusal, start.error(refusal)), outbox()::close);
        readOn();
    }

    private interface Delivery {
        void to(Protocol protocol) throws IOException;
    }

    /** After an error, the words of what came before it are still sent. */
    private void receive(int messageSize, Delivery delivery) {
        synchronized (this) {
            if (protocol != null && !closing.get()) {
                activeNanos = System.nanoTime();
                try {
                    if (messageSize > Limits.MESSAGE_BYTES) {
                        throw new Refusal(Refusal.Kind.TOO_LARGE, "a message is larger than 1 MB; send smaller pieces");
                    }
                    delivery.to(protocol);
                } catch (IOException | RuntimeException e) {
                    end(Optional.of(sessions.refusalFor(e)));
                }
            }
        }
        paused.set(true);
        readOn();
    }

    private void readOn() {
        if ((undecoded.get() < Limits.BYTES_UNDECODED || closing.get()) && paused.getAndSet(false) && !gone) {
            Objects.requireNonNull(socket).demand();
        }
    }

    /** Jetty's own idle time would count pings as life, and a long file as silence. */
    private void check() {
        Duration idle = sessions.limits().idle();
        boolean quiet = System.nanoTime() - activeNanos > idle.toNanos();
        if (outbox().stalledNanos() > idle.toNanos() || (closing.get() && quiet && outbox().unsentBytes() == 0)) {
            onGone();
            Objects.requireNonNull(socket).disconnect();
        } else if (session != null && !session.hasWork()) {
            onQuiet(idle, quiet);
        }
        scheduleCheck();
    }

    private synchronized void onQuiet(Duration idle, boolean isIdle) {
        if (protocol == null || closing.get()) {
            return;
        }
        long now = System.nanoTime();
        if (now - Math.max(activeNanos, pingNanos) > idle.toNanos() / PINGS_IN_THE_IDLE_TIME) {
            pingNanos = now;
            Objects.requireNonNull(socket).sendPing(ByteBuffer.allocate(0), Callback.NOOP);
        }
        try {
            if (isIdle && (now - pongNanos > idle.toNanos() || !protocol.rest())) {
                String seconds = BigDecimal.valueOf(idle.toMillis(), 3)
                        .stripTrailingZeros()
                        .toPlainString();
                throw new Refusal(
                        Refusal.Kind.IDLE,
                        "nothing has come for " + seconds + " s; keep sending audio, also in silence");
            }
            protocol.onQuiet(CHECK_INTERVAL);
        } catch (IOException e) {
            end(Optional.of(sessions.refusalFor(e)));
        }
    }

    private void scheduleCheck() {
        if (!gone) {
            nextCheck = scheduler.schedule(this::check, CHECK_INTERVAL);
        }
    }

    private void onGone() {
        gone = true;
        leave();
        if (nextCheck != null) {
            nextCheck.cancel();
        }
    }

    private void leave() {
        if (session != null) {
            session.close();
        }
    }

    private Outbox outbox() {
        return Objects.requireNonNull(outbox);
    }
}
