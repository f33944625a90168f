package org.sonorant.internal.server.openai;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sonorant.Recognizer;
import org.sonorant.RecognizerOptions;
import org.sonorant.audio.RawFormat;
import org.sonorant.internal.json.JsonObjects.Fields;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.StreamOptions;
import org.sonorant.internal.text.UserText;

/**
 * What a client has chosen for a session of the Realtime API. It reads the current shape and the beta one alike, and
 * passes over what only steers OpenAI's models.
 *
 * @param keywords one a line
 */
public record RealtimeSettings(String id, Hearing hearing, String model, String keywords, String prompt) {
    private static final RawFormat PCM = RawFormat.s16le(24_000, 1);
    private static final RawFormat MU_LAW = RawFormat.parse("mulaw:8000");
    private static final RawFormat A_LAW = RawFormat.parse("alaw:8000");
    private static final String TURN_DETECTION = "turn_detection";
    // With these, clients commit turns themselves and don't say so.
    private static final String MODELS_WITHOUT_TURNS = "(gpt-live-transcribe|gpt-realtime-whisper).*";

    /**
     * What can't change within an utterance.
     *
     * @param turnDetection {@code server_vad} or {@code semantic_vad}, unless the client commits its turns
     */
    public record Hearing(RawFormat layout, Optional<String> turnDetection, Optional<Duration> endingPause) {}

    public static RealtimeSettings ofNewSession() {
        Hearing usual = new Hearing(PCM, Optional.of("server_vad"), Optional.empty());
        return new RealtimeSettings(RealtimeEvents.newId("sess"), usual, "sonorant", "", "");
    }

    /** Returns them with the fields that an update's event has. */
    public RealtimeSettings with(Map<?, ?> event) throws BadOptionException {
        Map<?, ?> session = object(event, "session");
        boolean isBeta = !session.containsKey("audio");
        Map<?, ?> input = isBeta ? session : object(object(session, "audio"), "input");
        String prefix = isBeta ? "input_audio_" : "";
        Map<?, ?> transcription = object(input, prefix + "transcription");
        Hints.requireEnglish("language", text(transcription, "language", ""));
        Hints.requireEnglish("languages", text(transcription, "languages", ""));
        Object format = input.get(prefix + "format");
        RawFormat layout = format == null ? hearing.layout : layoutOf(format);
        boolean changesTurns = input.containsKey(TURN_DETECTION)
                || text(transcription, "model", "").matches(MODELS_WITHOUT_TURNS);
        return new RealtimeSettings(
                id,
                changesTurns
                        ? hearingOf(layout, input)
                        : new Hearing(layout, hearing.turnDetection, hearing.endingPause),
                text(transcription, "model", model),
                text(transcription, "keywords", keywords),
                text(transcription, "prompt", prompt));
    }

    public String wordList(Recognizer plain) throws BadOptionException {
        return Hints.wordList("", keywords, prompt, plain);
    }

    /** Returns the field {@code session} of an event. */
    public Fields session(boolean isBeta) {
        return json -> {
            json.writeObjectFieldStart("session");
            json.writeStringField("id", id);
            json.writeStringField("object", "realtime.transcription_session");
            if (isBeta) {
                json.writeStringField("input_audio_format", formatName("pcm16", "g711_ulaw", "g711_alaw"));
                writeListening(json, "input_audio_transcription");
            } else {
                json.writeStringField("type", "transcription");
                json.writeObjectFieldStart("audio");
                json.writeObjectFieldStart("input");
                json.writeObjectFieldStart("format");
                json.writeStringField("type", formatName("audio/pcm", "audio/pcmu", "audio/pcma"));
                json.writeNumberField("rate", hearing.layout.sampleRate());
                json.writeEndObject();
                writeListening(json, "transcription");
                json.writeEndObject();
                json.writeEndObject();
            }
            json.writeEndObject();
        };
    }

    private void writeListening(JsonGenerator json, String transcriptionName) throws IOException {
        json.writeObjectFieldStart(transcriptionName);
        json.writeStringField("model", model);
        json.writeStringField("language", "en");
        json.writeStringField("prompt", prompt);
        json.writeEndObject();
        if (hearing.turnDetection.isEmpty()) {
            json.writeNullField(TURN_DETECTION);
            return;
        }
        json.writeObjectFieldStart(TURN_DETECTION);
        json.writeStringField("type", hearing.turnDetection.get());
        if (hearing.endingPause.isPresent()) {
            json.writeNumberField(
                    "silence_duration_ms", hearing.endingPause.get().toMillis());
        }
        json.writeEndObject();
    }

    private String formatName(String pcm, String muLaw, String aLaw) {
        return hearing.layout.equals(MU_LAW) ? muLaw : hearing.layout.equals(A_LAW) ? aLaw : pcm;
    }

    private static RawFormat layoutOf(Object format) throws BadOptionException {
        Map<?, ?> fields = format instanceof Map<?, ?> given ? given : Map.of("type", format);
        String type = text(fields, "type", "audio/pcm");
        try {
            return switch (type) {
                case "audio/pcm", "pcm16" ->
                    RawFormat.s16le(number(fields, "rate").orElse(PCM.sampleRate()), 1);
                case "audio/pcmu", "g711_ulaw" -> MU_LAW;
                case "audio/pcma", "g711_alaw" -> A_LAW;
                default ->
                    throw new BadOptionException(
                            "format " + UserText.quote(type) + ": use audio/pcm, audio/pcmu or audio/pcma");
            };
        } catch (IllegalArgumentException e) {
            throw new BadOptionException("format: " + e.getMessage());
        }
    }

    private static Hearing hearingOf(RawFormat layout, Map<?, ?> input) throws BadOptionException {
        if (input.get(TURN_DETECTION) == null) {
            return new Hearing(layout, Optional.empty(), Optional.empty());
        }
        Map<?, ?> detection = object(input, TURN_DETECTION);
        String type = text(detection, "type", "server_vad");
        if (!type.matches("server_vad|semantic_vad")) {
            throw new BadOptionException(
                    TURN_DETECTION + " " + UserText.quote(type) + ": use server_vad, semantic_vad or null");
        }
        try {
            Optional<Duration> pause = number(detection, "silence_duration_ms")
                    .map(Duration::ofMillis)
                    .map(RecognizerOptions.defaults()::withEndingPause)
                    .map(RecognizerOptions::endingPause);
            return new Hearing(layout, Optional.of(type), pause);
        } catch (IllegalArgumentException e) {
            throw new BadOptionException("silence_duration_ms: " + e.getMessage());
        }
    }

    private static Map<?, ?> object(Map<?, ?> fields, String name) throws BadOptionException {
        return field(fields, name, Map.class, "an object").orElse(Map.of());
    }

    private static Optional<Integer> number(Map<?, ?> fields, String name) throws BadOptionException {
        return field(fields, name, Number.class, "a number").map(number -> (int) number.doubleValue());
    }

    /** Returns a string, or a list's strings one a line. Null clears a field, and one that is left out stays. */
    private static String text(Map<?, ?> fields, String name, String old) throws BadOptionException {
        String text = fields.get(name) instanceof List<?> list && list.stream().allMatch(String.class::isInstance)
                ? String.join("\n", list.stream().map(String::valueOf).toList())
                : field(fields, name, String.class, "text").orElse(fields.containsKey(name) ? "" : old);
        if (text.length() > StreamOptions.MOST_CHARACTERS) {
            throw new BadOptionException(
                    name + ": too long; send at most " + StreamOptions.MOST_CHARACTERS + " characters");
        }
        return text;
    }

    private static <T> Optional<T> field(Map<?, ?> fields, String name, Class<T> type, String kind)
            throws BadOptionException {
        Object value = fields.get(name);
        if (value != null && !type.isInstance(value)) {
            throw new BadOptionException(name + ": give " + kind);
        }
        return Optional.ofNullable(type.cast(value));
    }
}
