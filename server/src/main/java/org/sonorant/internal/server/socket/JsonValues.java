package org.sonorant.internal.server.socket;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.sonorant.internal.server.session.Refusal;

/** Reads a client's text message as maps, lists, strings, numbers and booleans. A command that is null counts as absent. */
final class JsonValues {
    private static final JSON READER = JSON.std.without(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS);

    private JsonValues() {}

    /** Reads one object. An error shows the example of a good one. */
    static Map<String, Object> object(String message, String example) throws IOException {
        String wayOut = "; send audio as binary messages, and text such as " + example;
        try (JsonParser json = READER.createParser(message)) {
            Map<String, Object> fields = json.nextToken() == JsonToken.START_OBJECT ? READER.mapFrom(json) : null;
            if (fields == null || json.nextToken() != null) {
                throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is not one JSON object" + wayOut);
            }
            fields.values().removeIf(Objects::isNull);
            return fields;
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at character " + (e.getLocation().getCharOffset() + 1);
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is not valid JSON" + place + wayOut);
        }
    }
}
