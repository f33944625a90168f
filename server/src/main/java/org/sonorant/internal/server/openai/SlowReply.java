package org.sonorant.internal.server.openai;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.server.session.Refusal;

/**
 * The reply to a call that may take longer than its client waits for a byte, and would then be made again. Its start is
 * then sent early, and added to now and then. Any thread may use it.
 */
final class SlowReply {
    // Node gives up after five minutes, and OpenAI's SDKs after ten unless this header of theirs says otherwise.
    private static final double LONGEST_SILENCE_SECONDS = 240;
    private static final String TIMEOUT_HEADER = "X-Stainless-Read-Timeout";

    private final Request request;
    private final Response response;
    private final Callback callback;
    private CompletableFuture<Void> written = CompletableFuture.completedFuture(null);
    private Scheduler.@Nullable Task nextPart;
    private int sentLength = -1;
    private boolean hasEvents;
    private boolean isOver;

    SlowReply(Request request, Response response, Callback callback) {
        this.request = request;
        this.response = response;
        this.callback = callback;
    }

    /** Takes what gives the start of the body, as far as that is known. */
    synchronized void keepAlive(ResponseFormat format, Supplier<String> start) {
        String timeout = Objects.requireNonNullElse(request.getHeaders().get(TIMEOUT_HEADER), "");
        double seconds =
                timeout.matches("[0-9]+(\\.[0-9]*)?") ? Double.parseDouble(timeout) / 2 : LONGEST_SILENCE_SECONDS;
        Duration silence = Duration.ofMillis((long) (1000 * Math.max(0.1, Math.min(seconds, LONGEST_SILENCE_SECONDS))));
        if (!isOver) {
            nextPart = request.getComponents().getScheduler().schedule(() -> sendPart(format, start), silence);
        }
    }

    synchronized void sendEvents(String events) {
        if (!isOver) {
            begin(ResponseFormat.EVENTS);
            write(false, events);
        }
    }

    /** Takes the whole body. A warning's header comes too late for a reply that has begun. */
    synchronized void finish(ResponseFormat format, String body, Optional<String> warning) {
        if (end()) {
            if (sentLength < 0) {
                response.getHeaders().put(HttpHeader.CONTENT_TYPE, format.contentType());
                warning.ifPresent(
                        line -> response.getHeaders().put("Sonorant-Warning", line.replaceAll("[^ -~]", "?")));
            }
            write(true, body.substring(Math.max(0, sentLength)));
            callback.completeWith(written);
        }
    }

    /** Tells whether the reply was still due. One that has begun ends in an error event, or else is broken off. */
    synchronized boolean refuse(Refusal refusal) {
        boolean wasDue = end();
        if (wasDue && sentLength < 0) {
            Replies.refuse(response, callback, refusal);
        } else if (wasDue && hasEvents) {
            write(true, TranscriptEvents.event(Replies.errorBody(refusal.status(), refusal.code(), refusal.message())));
            callback.completeWith(written);
        } else if (wasDue) {
            callback.completeWith(
                    written.thenCompose(sent -> CompletableFuture.failedFuture(new EofException(refusal))));
        }
        return wasDue;
    }

    private synchronized void sendPart(ResponseFormat format, Supplier<String> start) {
        if (!isOver) {
            begin(format);
            String known = start.get();
            String more = known.substring(sentLength);
            sentLength = known.length();
            write(false, more.isEmpty() ? format.filler() : more);
            keepAlive(format, start);
        }
    }

    private void begin(ResponseFormat format) {
        if (sentLength < 0) {
            sentLength = 0;
            hasEvents = format == ResponseFormat.EVENTS;
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, format.contentType());
            // Without chunks, the connection's end would pass for the body's.
            response.getHeaders().put(HttpHeader.TRANSFER_ENCODING, HttpHeaderValue.CHUNKED);
        }
    }

    private boolean end() {
        if (nextPart != null) {
            nextPart.cancel();
        }
        boolean wasDue = !isOver;
        isOver = true;
        return wasDue;
    }

    private void write(boolean isLast, String text) {
        written = written.thenCompose(
                sent -> Callback.Completable.with(done -> Content.Sink.write(response, isLast, text, done)));
    }
}
