package org.sonorant.internal.server.socket;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.sonorant.internal.server.session.Refusal;

/** Sends a client its messages without ever waiting, and knows how far behind its reading is. Any thread may use it. */
final class Outbox {
    // Jetty drops the connection right after a standard error code, and a client that is still sending then loses the
    // last messages. After a code of the application's own it waits for the client's close.
    private static final int FIRST_OWN_CODE = 4000;
    private static final int NORMAL_CLOSE = 1000;
    private static final int BYTES_BESIDE_A_MESSAGE = 100;

    private final Session socket;
    private final AtomicLong unsent = new AtomicLong();
    private volatile long movedNanos;

    Outbox(Session socket) {
        this.socket = socket;
    }

    /** Returns what completes when the message is out, or lost with the connection. */
    CompletableFuture<Boolean> send(String message) {
        int size = message.length() + BYTES_BESIDE_A_MESSAGE;
        CompletableFuture<Boolean> out = new CompletableFuture<>();
        if (unsent.get() == 0) {
            movedNanos = System.nanoTime();
        }
        unsent.addAndGet(size);
        Runnable done = () -> {
            movedNanos = System.nanoTime();
            unsent.addAndGet(-size);
            out.complete(true);
        };
        socket.sendText(message, Callback.from(done, failure -> done.run()));
        return out;
    }

    long unsentBytes() {
        return unsent.get();
    }

    /** Returns how long messages have waited without one going out. */
    long stalledNanos() {
        return unsent.get() == 0 ? 0 : System.nanoTime() - movedNanos;
    }

    void close() {
        socket.close(NORMAL_CLOSE, "", Callback.NOOP);
    }

    void close(Refusal refusal, String lastMessage) {
        var unused = send(lastMessage);
        // Jetty cuts the reason to what a close frame holds.
        socket.close(FIRST_OWN_CODE + refusal.status(), refusal.message(), Callback.NOOP);
    }
}
