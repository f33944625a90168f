package org.sonorant.internal.server.openai;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.FinalResult;
import org.sonorant.PendingRevision;
import org.sonorant.RecognitionListener;
import org.sonorant.SpeechStart;
import org.sonorant.Word;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.json.JsonObjects.Fields;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.written.Token;

/**
 * Tells a stream's events as the items of the Realtime API. An item is one utterance, or all until the client commits.
 * Only the session's work uses it.
 */
public final class RealtimeTurns implements RecognitionListener {
    private static final String BUFFER = "input_audio_buffer.";
    private static final String TRANSCRIPTION = "conversation.item.input_audio_transcription.";
    // An hour's talk. A client that never commits must not fill the heap.
    private static final int MOST_WORDS = 10_000;

    private enum Flush {
        NONE,
        COMMIT,
        CLEAR
    }

    private static final class Item {
        final String id = RealtimeEvents.newId("item");
        double startSeconds;
        boolean isSpeaking;
        int words;
        CompletableFuture<String> text = completedFuture("");

        Item(double startSeconds) {
            this.startSeconds = startSeconds;
        }
    }

    private final Session session;
    private final Consumer<String> out;
    private final boolean refines;
    private final boolean isBeta;
    private Item item = new Item(0);
    private @Nullable String previousId;
    private CompletableFuture<String> lastUtterance = new CompletableFuture<>();
    private CompletableFuture<?> lastCompleted = completedFuture(true);
    private Flush flush = Flush.NONE;
    private boolean detectsTurns;
    private double offsetSeconds;

    public RealtimeTurns(Session session, Consumer<String> out, boolean refines, boolean isBeta) {
        this.session = session;
        this.out = out;
        this.refines = refines;
        this.isBeta = isBeta;
    }

    /** Goes on with another stream, which starts after so much of the session's audio. */
    public void follow(RealtimeSettings.Hearing hearing, double seconds) {
        detectsTurns = hearing.turnDetection().isPresent();
        offsetSeconds = seconds;
    }

    /** Takes what ends the stream's utterance, and how much audio the session has had. */
    public void commit(Runnable endUtterance, double seconds) {
        flush(Flush.COMMIT, endUtterance);
        finishItem(seconds);
    }

    /** Does as {@link #commit}, but drops the item. */
    public void clear(Runnable endUtterance, double seconds) {
        flush(Flush.CLEAR, endUtterance);
        item = new Item(seconds);
        out.accept(RealtimeEvents.event(BUFFER + "cleared", json -> {}));
    }

    /** Completes an item that has words, as no commit can come any more. */
    public void end(double seconds) {
        if (item.words > 0) {
            finishItem(seconds);
        }
    }

    @Override
    public void onSpeechStarted(SpeechStart start) {
        startSpeaking(start.startSeconds());
    }

    /** Clients wait for the transcript of whatever has started, so noise gets an empty one. */
    @Override
    public void onSpeechCancelled(SpeechStart start) {
        onUtteranceEnd(start.audioSeconds());
    }

    @Override
    public void onWord(Word word) {
        if (flush != Flush.CLEAR) {
            String delta = (item.words++ == 0 ? "" : " ") + word.text();
            send(item, TRANSCRIPTION + "delta", json -> {
                json.writeNumberField("content_index", 0);
                json.writeStringField("delta", delta);
            });
        }
    }

    @Override
    public void onFinal(FinalResult result) {
        lastUtterance = refines ? new CompletableFuture<>() : completedFuture(result.written());
        item.text = item.text.thenCombine(lastUtterance, (before, more) -> Token.join(List.of(before, more)));
        onUtteranceEnd(result.audioSeconds());
    }

    @Override
    public void onPendingRevision(PendingRevision pending) {
        CompletableFuture<String> utterance = lastUtterance;
        session.revise(pending, revision -> utterance.complete(revision.written()));
    }

    @Override
    public void onWarning(String line) {
        out.accept(RealtimeEvents.warning(line));
    }

    private void startSpeaking(double streamSeconds) {
        if (detectsTurns && flush == Flush.NONE && !item.isSpeaking) {
            double seconds = offsetSeconds + streamSeconds;
            item.startSeconds = seconds;
            item.isSpeaking = true;
            send(item, BUFFER + "speech_started", json -> json.writeNumberField("audio_start_ms", millis(seconds)));
        }
    }

    private void flush(Flush purpose, Runnable endUtterance) {
        flush = purpose;
        endUtterance.run();
        flush = Flush.NONE;
    }

    private void onUtteranceEnd(double streamSeconds) {
        if (flush == Flush.NONE && (detectsTurns || item.words > MOST_WORDS)) {
            finishItem(offsetSeconds + streamSeconds);
        }
    }

    /** The transcript waits for its revisions and for the items before it, and the stream does not. */
    private void finishItem(double seconds) {
        Item done = item;
        item = new Item(seconds);
        if (done.isSpeaking) {
            send(done, BUFFER + "speech_stopped", json -> json.writeNumberField("audio_end_ms", millis(seconds)));
        }
        send(done, BUFFER + "committed", json -> json.writeStringField("previous_item_id", previousId));
        for (String stage : isBeta ? List.of("created") : List.of("added", "done")) {
            out.accept(RealtimeEvents.event("conversation.item." + stage, message(done)));
        }
        previousId = done.id;
        lastCompleted = lastCompleted.thenAcceptBoth(
                done.text,
                (before, text) -> send(done, TRANSCRIPTION + "completed", json -> {
                    json.writeNumberField("content_index", 0);
                    json.writeStringField("transcript", text);
                    json.writeObjectFieldStart("usage");
                    json.writeStringField("type", "duration");
                    JsonObjects.writeThousandths(json, "seconds", Math.max(0, seconds - done.startSeconds));
                    json.writeEndObject();
                }));
    }

    private Fields message(Item of) {
        return json -> {
            json.writeStringField("previous_item_id", previousId);
            json.writeObjectFieldStart("item");
            json.writeStringField("id", of.id);
            json.writeStringField("object", "realtime.item");
            json.writeStringField("type", "message");
            json.writeStringField("status", "completed");
            json.writeStringField("role", "user");
            json.writeFieldName("content");
            json.writeRawValue("[{\"type\":\"input_audio\",\"transcript\":null}]");
            json.writeEndObject();
        };
    }

    private void send(Item about, String type, Fields fields) {
        out.accept(RealtimeEvents.event(type, fields.and(json -> json.writeStringField("item_id", about.id))));
    }

    private static long millis(double seconds) {
        return Math.round(1000 * seconds);
    }
}
