package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.server.session.LiveCall;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;

/** The protocol of vosk-server's {@code asr_server.py}: no reply to {@code config}, and one to every other message. */
final class VoskProtocol implements Protocol {
    private static final String COMMANDS = "{\"config\":{\"sample_rate\":16000}}, {\"reset\":1} or {\"eof\":1}";
    private static final String NAME = "vosk";
    private static final Duration WAIT_FOR_A_REPLY = Duration.ofMillis(600);

    private record Started(LiveCall call, VoskReplies replies) {}

    private final Connection connection;
    private final Labels labels;
    private final Session session;
    private VoskConfig config = VoskConfig.DEFAULT;
    private @Nullable Started started;
    private Duration quiet = Duration.ZERO;
    private boolean isResting;
    // A result that was sent unasked counts as the next reply, or a client that reads one for each message would lag
    // ever after, and miss the last. One that has read it and now waits gets the withheld reply after all.
    private boolean isAhead;
    private volatile boolean owesReply;

    VoskProtocol(Connection connection, Labels labels) throws Refusal {
        this.labels = labels;
        this.connection = connection;
        session = connection.open(false);
    }

    @Override
    public void onAudio(byte[] message) throws Refusal {
        Started own = start();
        own.call.checkStart(message);
        quiet = Duration.ZERO;
        isResting = false;
        connection.submit(message.length, own.call.hear(message));
        connection.submitAction(() -> {
            owesReply = isAhead && !own.replies.hasResult();
            if (owesReply) {
                isAhead = false;
            } else {
                connection.send(own.replies.next());
            }
        });
    }

    @Override
    public void onText(String message) throws IOException {
        Map<String, Object> fields = JsonValues.object(message, COMMANDS);
        if (fields.get("config") instanceof Map<?, ?> changes) {
            config = config.with(changes);
        } else if (fields.containsKey("eof")) {
            start();
            connection.end(Optional.empty());
        } else if (fields.containsKey("reset")) {
            Started own = start();
            isResting = false;
            connection.submitAction(() -> {
                own.call.flush();
                connection.send(own.replies.result());
            });
        } else {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is no known command; send " + COMMANDS);
        }
    }

    @Override
    public void onQuiet(Duration moment) {
        Started own = started;
        quiet = quiet.plus(moment);
        if (own != null && owesReply && quiet.compareTo(WAIT_FOR_A_REPLY.plus(own.call.lastMessage())) > 0) {
            owesReply = false;
            session.run(() -> connection.send(own.replies.next()));
        } else if (own != null && own.call.hasStalled(moment)) {
            session.run(() -> sendLastWords(own));
        }
    }

    /** Jigasi sends nothing for a muted participant, nor Asterisk for a call on hold, and neither connects again. */
    @Override
    public boolean rest() {
        Started own = started;
        if (own != null && !isResting) {
            isResting = true;
            session.run(() -> {
                sendLastWords(own);
                own.call.rest();
            });
        }
        return true;
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        Started own = started;
        session.run(() -> {
            if (own != null && (cause.isEmpty() || own.call.hasAudio())) {
                own.call.end(cause.isEmpty());
                connection.send(own.replies.result());
            }
            connection.close(cause);
        });
    }

    private void sendLastWords(Started own) throws IOException {
        own.call.flush();
        if (own.replies.hasResult()) {
            connection.send(own.replies.result());
            isAhead = true;
        }
    }

    /** As in Vosk, the first message that needs a recogniser fixes the configuration. */
    private Started start() {
        if (started == null) {
            VoskConfig fixed = config;
            VoskReplies replies = new VoskReplies(fixed);
            LiveCall call = new LiveCall(
                    session, fixed.layout(), true, "send 16-bit mono samples, after a config with their sample_rate");
            Warnings warnings = new Warnings(NAME, Optional.of(fixed.layout()), replies::onWarning);
            session.prepare(
                    !fixed.vocabulary().isEmpty(),
                    recognizers -> Recognizers.labelled(fixed.recognizer(recognizers, replies::onWarning), labels),
                    engine -> call.start(new Call.Plan(engine, NAME, ChannelChoice.MIXED, replies, warnings)));
            started = new Started(call, replies);
        }
        return started;
    }
}
