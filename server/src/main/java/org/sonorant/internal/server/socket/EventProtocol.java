package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.OpusPackets;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.Decoding;
import org.sonorant.internal.server.session.FileJob;
import org.sonorant.internal.server.session.LiveAudio;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.server.session.Upload;

/** Our own protocol: audio in, and the events of {@code --format jsonl} out. */
final class EventProtocol implements Protocol {
    private static final String COMMANDS = "{\"type\":\"flush\"} or {\"type\":\"end\"}";

    private final Connection connection;
    private final Session session;
    private final Optional<RawFormat> layout;
    private final @Nullable Upload upload;
    private final @Nullable OpusPackets opus;
    private boolean hasAudio;
    // Only the session's work uses these two.
    private Decoding.@Nullable Plan plan;
    private @Nullable Decoding decoding;

    EventProtocol(Connection connection, StreamQuery query) throws IOException {
        StreamOptions options = query.options();
        layout = options.layout();
        this.connection = connection;
        session = connection.open(layout.isEmpty());
        upload = layout.isEmpty() ? new Upload(session) : null;
        opus = options.format() == StreamFormat.Coded.OPUS
                ? new OpusPackets(layout.orElseThrow().channels())
                : null;
        session.prepare(
                options.isCustomised(),
                recognizers -> recognizers.of(options, this::warn),
                recognizer -> plan = new Decoding.Plan(
                        recognizer,
                        query.name(),
                        options.channel(),
                        channel -> new EventSender(connection, session, query, channel)));
        if (layout.isPresent()) {
            session.run(() -> decoding = new Decoding(session, Objects.requireNonNull(plan), layout.get()));
        }
    }

    @Override
    public void onAudio(byte[] message) throws IOException {
        if (upload != null) {
            upload.append(message);
            return;
        }
        if (!hasAudio && message.length > 0) {
            FileHeader.check(message, layout.orElseThrow(), "connect with format=file for that");
            hasAudio = true;
        }
        byte[] samples = opus == null ? message : samplesOf(message, opus);
        connection.submit(samples.length, new LiveAudio(session, this::decoding, samples));
    }

    @Override
    public void onText(String message) throws IOException {
        Object type = JsonValues.object(message, COMMANDS).get("type");
        if ("end".equals(type)) {
            connection.end(Optional.empty());
        } else if (!"flush".equals(type)) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message has no known type; send " + COMMANDS);
        } else if (upload != null) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a file can't be flushed; send all of it, and then the end");
        } else {
            connection.submitAction(() -> decoding().flush());
        }
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        if (upload == null) {
            session.run(() -> {
                decoding().end();
                session.afterRevisions(() -> connection.close(cause));
            });
        } else if (cause.isPresent()) {
            connection.close(cause);
        } else {
            Upload whole = upload;
            session.run(
                    () -> session.submit(0, new FileJob(session, whole, Objects.requireNonNull(plan), new Progress())));
        }
    }

    private void warn(String line) {
        connection.send(EventSender.warning(line));
    }

    private Decoding decoding() {
        return Objects.requireNonNull(decoding);
    }

    private static byte[] samplesOf(byte[] packet, OpusPackets decoder) throws Refusal {
        try {
            return decoder.decode(packet);
        } catch (IOException e) {
            throw new Refusal(Refusal.Kind.BAD_AUDIO, String.valueOf(e.getMessage()));
        }
    }

    private final class Progress implements FileJob.Progress {
        @Override
        public void onProgress(double seconds, OptionalDouble declaredSeconds) {
            connection.sendIfKeepingUp(JsonObjects.object("progress", json -> {
                JsonObjects.writeThousandths(json, "audio_time", seconds);
                if (declaredSeconds.isPresent()) {
                    JsonObjects.writeThousandths(json, "duration", declaredSeconds.getAsDouble());
                }
            }));
        }

        @Override
        public void onWarning(String line) {
            warn(line);
        }

        @Override
        public void onEnd(double seconds, Optional<Refusal> damage) {
            connection.close(damage);
        }
    }
}
