package org.sonorant.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.Word;

/** Reads the events that {@code EventJson} wrote. */
public final class EventParser {
    private static final JsonFactory FACTORY = new JsonFactory();

    private EventParser() {}

    /** Gives a listener the spoken words of a partial, a final or a revision, and passes over any other object. */
    public static void deliver(String event, RecognitionListener listener) throws IOException {
        List<Word> words = new ArrayList<>();
        Map<String, String> fields;
        try (JsonParser json = FACTORY.createParser(event)) {
            json.nextToken();
            fields = readObject(json, words);
        }
        String type = fields.getOrDefault("type", "");
        if (type.equals("partial") || type.equals("final") || type.equals("revision")) {
            String stream = field(fields, "stream");
            long utterance = (long) number(fields, "utterance");
            double seconds = number(fields, "audio_time");
            if (type.equals("final")) {
                listener.onFinal(new FinalResult(stream, utterance, seconds, words));
            } else if (type.equals("revision")) {
                listener.onRevision(new Revision(stream, utterance, seconds, words, words, outcome(fields)));
            } else {
                listener.onPartial(new PartialResult(
                        stream, utterance, seconds, field(fields, "stable"), field(fields, "pending")));
            }
        }
    }

    private static Map<String, String> readObject(JsonParser json, List<Word> words) throws IOException {
        Map<String, String> fields = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() == JsonToken.START_ARRAY && name.equals("words")) {
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    Map<String, String> word = readObject(json, words);
                    words.add(new Word(
                            field(word, "word"),
                            number(word, "start"),
                            number(word, "end"),
                            number(word, "confidence")));
                }
            } else {
                fields.put(name, json.getText());
                json.skipChildren();
            }
        }
        return fields;
    }

    private static String field(Map<String, String> fields, String name) throws IOException {
        String value = fields.get(name);
        if (value == null) {
            throw new IOException("an event lacks its " + name);
        }
        return value;
    }

    private static Revision.Outcome outcome(Map<String, String> fields) throws IOException {
        return switch (field(fields, "outcome")) {
            case "kept" -> Revision.Outcome.KEPT;
            case "skipped" -> Revision.Outcome.SKIPPED;
            default -> Revision.Outcome.REVISED;
        };
    }

    private static double number(Map<String, String> fields, String name) throws IOException {
        try {
            return Double.parseDouble(field(fields, name));
        } catch (NumberFormatException e) {
            throw new IOException("an event's " + name + " is no number", e);
        }
    }
}
