package org.sonorant.internal.json;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Word;

/** Reads the events that {@code EventJson} wrote. */
public final class EventParser {
    private static final List<String> TYPES =
            List.of("speech_started", "speech_cancelled", "partial", "final", "revision");

    private EventParser() {}

    /** Gives a listener a start of speech, its cancellation, or an utterance's spoken words. Passes over other objects. */
    public static void deliver(String event, RecognitionListener listener) throws IOException {
        if (JSON.std.anyFrom(event) instanceof Map<?, ?> fields
                && fields.get("type") instanceof String type
                && TYPES.contains(type)) {
            String stream = text(fields, "stream");
            long utterance = (long) number(fields, "utterance");
            double seconds = number(fields, "audio_time");
            switch (type) {
                case "speech_started" ->
                    listener.onSpeechStarted(new SpeechStart(stream, utterance, number(fields, "start"), seconds));
                case "speech_cancelled" ->
                    listener.onSpeechCancelled(new SpeechStart(stream, utterance, number(fields, "start"), seconds));
                case "final" ->
                    listener.onFinal(FinalResult.builder(stream, utterance, seconds, words(fields))
                            .build());
                case "revision" ->
                    listener.onRevision(new Revision(
                            FinalResult.builder(stream, utterance, seconds, words(fields))
                                    .build(),
                            outcome(fields)));
                default ->
                    listener.onPartial(new PartialResult(
                            stream, utterance, seconds, text(fields, "stable"), text(fields, "pending")));
            }
        }
    }

    private static List<Word> words(Map<?, ?> event) throws IOException {
        List<Word> words = new ArrayList<>();
        for (Object item : field(event, "words", List.class)) {
            Map<?, ?> word = item instanceof Map<?, ?> fields ? fields : Map.of();
            words.add(new Word(
                    text(word, "word"), number(word, "start"), number(word, "end"), number(word, "confidence")));
        }
        return words;
    }

    private static Revision.Outcome outcome(Map<?, ?> fields) throws IOException {
        return switch (text(fields, "outcome")) {
            case "kept" -> Revision.Outcome.KEPT;
            case "skipped" -> Revision.Outcome.SKIPPED;
            default -> Revision.Outcome.REVISED;
        };
    }

    private static String text(Map<?, ?> fields, String name) throws IOException {
        return field(fields, name, String.class);
    }

    private static double number(Map<?, ?> fields, String name) throws IOException {
        return field(fields, name, Number.class).doubleValue();
    }

    private static <T> T field(Map<?, ?> fields, String name, Class<T> type) throws IOException {
        Object value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new IOException("an event lacks its " + name);
        }
        return type.cast(value);
    }
}
