package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.audio.OpusPackets;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.options.StreamFormat;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.session.FileJob;
import org.sonorant.internal.server.session.LiveCall;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.server.session.Upload;

/** Our own protocol: audio in, and the events of {@code --format jsonl} out. */
final class EventProtocol implements Protocol {
    private static final String COMMANDS = "{\"type\":\"flush\"} or {\"type\":\"end\"}";

    private final Connection connection;
    private final Session session;
    // It has one of these two.
    private final @Nullable Upload upload;
    private final @Nullable LiveCall live;
    private final @Nullable OpusPackets opus;
    // Only the session's work uses it.
    private Call.@Nullable Plan plan;

    EventProtocol(Connection connection, StreamQuery query) throws IOException {
        StreamOptions options = query.options();
        Optional<RawFormat> layout = options.layout();
        this.connection = connection;
        session = connection.open(layout.isEmpty());
        upload = layout.isEmpty() ? new Upload(session) : null;
        live = layout.map(own -> new LiveCall(
                        session, own, options.claimedLayout().isPresent(), "connect with format=file for that"))
                .orElse(null);
        opus = options.format() == StreamFormat.Coded.OPUS
                ? new OpusPackets(layout.orElseThrow().channels())
                : null;
        if (layout.isPresent()) {
            session.widenTo(options.channel().numbers(layout.get().channels()).size());
        }
        session.prepare(options.isCustomised(), recognizers -> recognizers.of(options, this::warn), engine -> {
            plan = new Call.Plan(
                    engine,
                    query.name(),
                    options.channel(),
                    channel -> new EventSender(connection, session, query, channel),
                    new Warnings(query.name(), options.claimedLayout(), this::warn));
            if (live != null) {
                live.start(plan);
            }
        });
    }

    @Override
    public void onAudio(byte[] message) throws IOException {
        if (upload != null) {
            upload.append(message);
            return;
        }
        live().checkStart(message);
        byte[] samples = opus == null ? message : samplesOf(message, opus);
        connection.submit(samples.length, live().hear(samples));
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
            connection.submitAction(live()::flush);
        }
    }

    @Override
    public void onQuiet(Duration quiet) throws Refusal {
        if (upload != null) {
            upload.requireProgress(connection.receivedBytes());
        } else if (live().hasStalled(quiet)) {
            session.run(live()::flush);
        }
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        if (upload == null) {
            session.run(() -> {
                live().end(cause.isEmpty());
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
        connection.send(JsonObjects.object(EventSender.warning(line)));
    }

    private LiveCall live() {
        return Objects.requireNonNull(live);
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
        public void onEnd(double seconds, Optional<Refusal> damage) {
            connection.close(damage);
        }
    }
}
