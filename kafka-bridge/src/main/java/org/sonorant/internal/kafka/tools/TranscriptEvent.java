package org.sonorant.internal.kafka.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * An event, as it was read from a topic.
 *
 * @param stable the text of a final or a revision, or the stable words of a partial
 * @param written its written form, if it has one
 */
public record TranscriptEvent(
        String json,
        String type,
        String stream,
        Optional<String> channel,
        String stable,
        String pending,
        Optional<String> written,
        long timestampMillis) {

    /** Returns nothing for what someone else has written to the topic. */
    static Optional<TranscriptEvent> parse(byte[] value, long timestampMillis) {
        String json = new String(value, UTF_8);
        Map<String, String> fields = new HashMap<>();
        try {
            if (JSON.std.anyFrom(json) instanceof Map<?, ?> object) {
                object.forEach((name, field) -> fields.put(String.valueOf(name), String.valueOf(field)));
            }
        } catch (IOException e) {
            return Optional.empty();
        }
        String type = fields.get("type");
        String stream = fields.get("stream");
        return type == null || stream == null
                ? Optional.empty()
                : Optional.of(new TranscriptEvent(
                        json,
                        type,
                        stream,
                        Optional.ofNullable(fields.get("channel")),
                        fields.getOrDefault(type.equals("partial") ? "stable" : "text", ""),
                        fields.getOrDefault("pending", ""),
                        Optional.ofNullable(fields.get("written")),
                        timestampMillis));
    }

    public boolean isPartial() {
        return type.equals("partial");
    }

    public boolean isFinal() {
        return type.equals("final");
    }

    public boolean isRevision() {
        return type.equals("revision");
    }

    /** Returns the stream's name, with its channel as {@code transcribe} writes that. */
    public String speaker() {
        return stream + channel.map(number -> "#" + number).orElse("");
    }
}
