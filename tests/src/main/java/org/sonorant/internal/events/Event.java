package org.sonorant.internal.events;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * One line of {@code --format jsonl}.
 *
 * @param stable a partial's stable words, or the text of a final
 * @param words empty in a partial
 */
public record Event(
        boolean isFinal,
        String stream,
        int utterance,
        double audioTime,
        List<String> stable,
        List<String> pending,
        List<TimedWord> words) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A word of a final, with times in seconds. */
    public record TimedWord(String word, double start, double end, double confidence) {}

    /** Tells a partial or a final from the other events. */
    public static boolean hasWords(String line) {
        return line.startsWith("{\"type\":\"partial\"") || line.startsWith("{\"type\":\"final\"");
    }

    public static Event parse(String line) {
        try {
            JsonNode json = JSON.readTree(line);
            boolean isFinal = json.required("type").asText().equals("final");
            return new Event(
                    isFinal,
                    json.required("stream").asText(),
                    json.required("utterance").asInt(),
                    json.required("audio_time").asDouble(),
                    split(json.required(isFinal ? "text" : "stable")),
                    isFinal ? List.of() : split(json.required("pending")),
                    isFinal ? List.of(JSON.treeToValue(json.required("words"), TimedWord[].class)) : List.of());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException("not an event: " + line, e);
        }
    }

    private static List<String> split(JsonNode text) {
        return text.asText().isEmpty() ? List.of() : List.of(text.asText().split(" "));
    }
}
