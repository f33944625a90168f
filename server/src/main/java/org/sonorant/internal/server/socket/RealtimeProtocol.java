package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.call.Warnings;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.ChannelChoice;
import org.sonorant.internal.options.Labels;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.server.openai.RealtimeEvents;
import org.sonorant.internal.server.openai.RealtimeSettings;
import org.sonorant.internal.server.openai.RealtimeTurns;
import org.sonorant.internal.server.session.LiveCall;
import org.sonorant.internal.server.session.Refusal;
import org.sonorant.internal.server.session.Session;
import org.sonorant.internal.server.session.Sessions;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.text.UserText;

/** The transcription session of OpenAI's Realtime API. As there, a bad event gets an error and the session goes on. */
final class RealtimeProtocol implements Protocol {
    private static final String NAME = "realtime";
    private static final String EVENTS = "session.update, or input_audio_buffer.append, .commit or .clear";

    private final Connection connection;
    private final Sessions sessions;
    private final Session session;
    private final String redact;
    private final boolean isBeta;
    private final RealtimeTurns turns;
    private RealtimeSettings settings = RealtimeSettings.ofNewSession();
    private StreamOptions options;
    private @Nullable LiveCall live;
    private double seconds;
    private boolean hasUncommitted;

    RealtimeProtocol(Connection connection, Sessions sessions, String redact, boolean isBeta) throws IOException {
        this.connection = connection;
        this.sessions = sessions;
        this.redact = redact;
        this.isBeta = isBeta;
        options = StreamOptions.parse(Map.of(Labels.REDACT, redact));
        session = connection.open(false);
        turns = new RealtimeTurns(
                session, connection::send, sessions.recognizer().refines(), isBeta);
        connection.send(RealtimeEvents.event(
                isBeta ? "transcription_session.created" : "session.created", settings.session(isBeta)));
    }

    @Override
    public void onAudio(byte[] message) throws Refusal {
        throw badEvent("a message is binary; send audio as base64 in input_audio_buffer.append");
    }

    @Override
    public void onText(String message) throws IOException {
        Map<String, Object> event = Map.of();
        try {
            event = parse(message);
            String type = String.valueOf(event.get("type"));
            switch (type) {
                case "session.update", "transcription_session.update" -> update(type, event);
                case "input_audio_buffer.append" -> append(samplesOf(event));
                case "input_audio_buffer.commit" -> endItem(true);
                case "input_audio_buffer.clear" -> endItem(false);
                default -> throw badEvent(UserText.quote(type) + ": this server only transcribes; send " + EVENTS);
            }
        } catch (Refusal | BadOptionException e) {
            Refusal refusal = sessions.refusalFor(e);
            sessions.metrics().refused(refusal);
            reply(RealtimeEvents.error(refusal, event.get("event_id") instanceof String id ? id : null));
        }
    }

    @Override
    public void onQuiet(Duration moment) {
        if (live != null && settings.hearing().turnDetection().isPresent() && live.hasStalled(moment)) {
            session.run(live::flush);
        }
    }

    /** Clients send nothing for a muted speaker or between their turns, and the API has no keep-alive. */
    @Override
    public boolean rest() {
        if (live != null) {
            session.run(live::rest);
        }
        return true;
    }

    @Override
    public void onEnd(Optional<Refusal> cause) {
        if (live != null) {
            session.run(live::flush);
        }
        double end = seconds;
        session.run(() -> {
            turns.end(end);
            session.afterRevisions(() -> connection.close(cause));
        });
    }

    private void update(String type, Map<String, Object> event) throws BadOptionException {
        RealtimeSettings next = settings.with(event);
        StreamOptions nextOptions = StreamOptions.parse(
                Map.of(Labels.REDACT, redact, StreamOptions.WORDS, next.wordList(sessions.recognizer())));
        boolean hearsAlike = next.hearing().equals(settings.hearing());
        boolean hasSameWords = nextOptions.equals(options);
        settings = next;
        options = nextOptions;
        if (live == null || !hearsAlike) {
            startStream();
        } else if (!hasSameWords) {
            prepare(live::switchTo);
        }
        reply(RealtimeEvents.event(type + "d", settings.session(isBeta || !type.equals("session.update"))));
    }

    private void append(byte[] samples) throws Refusal {
        LiveCall call = live == null ? startStream() : live;
        call.checkStart(samples);
        RawFormat layout = settings.hearing().layout();
        seconds += (double) samples.length / layout.bytesPerFrame() / layout.sampleRate();
        hasUncommitted |= samples.length > 0;
        connection.submit(samples.length, call.hear(samples));
    }

    private void endItem(boolean isKept) throws Refusal {
        if (isKept && !hasUncommitted) {
            throw new Refusal(Refusal.Kind.INPUT_AUDIO_BUFFER_COMMIT_EMPTY, "the buffer is empty; append audio first");
        }
        hasUncommitted = false;
        Runnable flush = live == null ? () -> {} : live::flush;
        double end = seconds;
        connection.submitAction(isKept ? () -> turns.commit(flush, end) : () -> turns.clear(flush, end));
    }

    private LiveCall startStream() {
        if (live != null) {
            session.run(live::flush);
        }
        RealtimeSettings.Hearing hearing = settings.hearing();
        double start = seconds;
        session.run(() -> turns.follow(hearing, start));
        LiveCall call = new LiveCall(session, hearing.layout(), true, "append bare samples in the session's format");
        live = call;
        prepare(call::start);
        return call;
    }

    private void prepare(Consumer<Call.Plan> then) {
        StreamOptions wanted = options;
        RealtimeSettings.Hearing hearing = settings.hearing();
        Warnings warnings = new Warnings(NAME, Optional.of(hearing.layout()), turns::onWarning);
        session.prepare(wanted.isCustomised(), recognizers -> recognizers.of(wanted, turns::onWarning), made -> {
            Engine engine = made.with(
                    hearing.endingPause().map(made.options()::withEndingPause).orElse(made.options()));
            then.accept(new Call.Plan(engine, NAME, ChannelChoice.MIXED, channel -> turns, warnings));
        });
    }

    /** It takes its turn behind the audio, and counts against what the client may send ahead. */
    private void reply(String event) {
        connection.submit(event.length(), () -> {
            connection.send(event);
            return false;
        });
    }

    private static Map<String, Object> parse(String message) throws IOException {
        try {
            return JsonValues.object(message, EVENTS);
        } catch (Refusal withAdviceForOtherRoutes) {
            throw badEvent("a message is not one JSON object; send an event of the type " + EVENTS);
        }
    }

    private static byte[] samplesOf(Map<String, Object> event) throws Refusal {
        if (!(event.get("audio") instanceof String audio)) {
            throw badEvent("the event has no audio; send the samples as base64 in its field 'audio'");
        }
        try {
            return Base64.getDecoder().decode(audio);
        } catch (IllegalArgumentException e) {
            throw new Refusal(Refusal.Kind.BAD_AUDIO, "the audio is not base64; encode it with no line breaks");
        }
    }

    private static Refusal badEvent(String message) {
        return new Refusal(Refusal.Kind.BAD_REQUEST, message);
    }
}
