package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.server.session.Decoding;
import org.sonorant.internal.server.session.LiveAudio;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;

/** The protocol of vosk-server's {@code asr_server.py}: no reply to {@code config}, and one to every other message. */
final class VoskProtocol implements Protocol {
    private static final String COMMANDS = "{\"config\":{\"sample_rate\":16000}}, {\"reset\":1} or {\"eof\":1}";

    private final Connection connection;
    private final Session session;
    private VoskConfig config = VoskConfig.DEFAULT;
    private @Nullable VoskReplies started;
    // Only the session's work uses it.
    private @Nullable Decoding decoding;

    VoskProtocol(Connection connection) throws Refusal {
        this.connection = connection;
        session = connection.open(false);
    }

    @Override
    public void onAudio(byte[] message) throws Refusal {
        if (started == null) {
            FileHeader.check(
                    message, config.layout(), "send 16-bit mono samples, after a config with their sample_rate");
        }
        VoskReplies replies = start();
        connection.submit(message.length, new LiveAudio(session, this::decoding, message));
        connection.submitAction(() -> connection.send(replies.next()));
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
            VoskReplies replies = start();
            connection.submitAction(() -> {
                decoding().flush();
                connection.send(replies.result());
            });
        } else {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is no known command; send " + COMMANDS);
        }
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        VoskReplies replies = started;
        session.run(() -> {
            if (replies != null) {
                decoding().end();
                connection.send(replies.result());
            }
            connection.close(cause);
        });
    }

    /** As in Vosk, the first message that needs a recogniser fixes the configuration. */
    private VoskReplies start() {
        if (started == null) {
            VoskConfig fixed = config;
            VoskReplies replies = new VoskReplies(fixed);
            session.prepare(
                    !fixed.vocabulary().isEmpty(),
                    recognizers -> fixed.recognizer(recognizers, replies::onWarning),
                    recognizer -> {
                        Decoding.Plan plan =
                                new Decoding.Plan(recognizer, "vosk", ChannelChoice.MIXED, channel -> replies);
                        decoding = new Decoding(session, plan, fixed.layout());
                    });
            started = replies;
        }
        return started;
    }

    private Decoding decoding() {
        return Objects.requireNonNull(decoding);
    }
}
