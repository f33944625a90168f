package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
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
    private static final String COMMANDS = "{\"type\":\"end\"}, or the type flush, keep_alive, words or gap";
    private static final double LONGEST_GAP_SECONDS = 86_400;

    private final Connection connection;
    private final StreamQuery query;
    private final Session session;
    // It has one of these two.
    private final @Nullable Upload upload;
    private final @Nullable LiveCall live;
    private final @Nullable OpusPackets opus;
    private boolean isDecodingFile;
    // Only the session's work uses it.
    private Call.@Nullable Plan plan;

    EventProtocol(Connection connection, StreamQuery query) throws IOException {
        StreamOptions options = query.options();
        Optional<RawFormat> layout = options.layout();
        this.connection = connection;
        this.query = query;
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
        prepare(options, made -> {
            plan = made;
            if (live != null) {
                live.start(made);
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
        Map<String, Object> fields = JsonValues.object(message, COMMANDS);
        String type = String.valueOf(fields.get("type"));
        if (upload != null && List.of("flush", "words", "gap").contains(type)) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST, "a file can't be flushed or changed; send all of it, and then the end");
        }
        switch (type) {
            case "end" -> connection.end(Optional.empty());
            case "keep_alive" -> {}
            case "flush" -> connection.submitAction(live()::flush);
            case "words" -> replaceWords(fields.get("words"), message.length());
            case "gap" -> passSilence(fields.get("seconds"));
            default ->
                throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message has no known type; send " + COMMANDS);
        }
    }

    @Override
    public void onQuiet(Duration moment) throws IOException {
        if (upload == null) {
            if (live().hasStalled(moment)) {
                session.run(live()::flush);
            }
            return;
        }
        upload.requireProgress(connection.receivedBytes());
        if (upload.isBeingRecorded()) {
            decodeFile(upload);
        }
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        if (upload == null) {
            session.run(() -> {
                live().end(cause.isEmpty());
                session.afterRevisions(() -> connection.close(cause));
            });
        } else if (cause.isPresent() && !isDecodingFile) {
            connection.close(cause);
        } else {
            upload.end(cause);
            decodeFile(upload);
        }
    }

    private void prepare(StreamOptions options, Session.Taker<Call.Plan> then) {
        session.prepare(
                options.isCustomised(),
                recognizers -> recognizers.of(options, this::warn),
                engine -> then.take(new Call.Plan(
                        engine,
                        query.name(),
                        options.channel(),
                        channel -> new EventSender(connection, session, query, channel),
                        new Warnings(query.name(), options.claimedLayout(), this::warn))));
    }

    private void replaceWords(@Nullable Object words, int messageLength) throws IOException {
        if (!(words instanceof String list)) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST, "words: give them as one string, with one a line or with semicolons");
        }
        prepare(query.options().withWords(list), live()::switchTo);
        // It counts against what the client may send ahead.
        connection.submit(messageLength, () -> false);
    }

    private void passSilence(@Nullable Object length) throws Refusal {
        if (!(length instanceof Number seconds)
                || !(seconds.doubleValue() >= 0 && seconds.doubleValue() <= LONGEST_GAP_SECONDS)) {
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "gap: give its seconds as a number, up to a day");
        } else if (live().isWithinFrame()) {
            throw new Refusal(
                    Refusal.Kind.BAD_REQUEST, "gap: the audio before it ends within a sample; send the rest first");
        }
        connection.submit(0, live().passSilence(seconds.doubleValue()));
    }

    private void decodeFile(Upload file) {
        if (!isDecodingFile) {
            isDecodingFile = true;
            session.run(
                    () -> session.submit(0, new FileJob(session, file, Objects.requireNonNull(plan), new Progress())));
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
