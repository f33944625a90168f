package org.sonorant.internal.server.socket;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.server.session.Refusal;

/** Reads a client's text message as maps, lists, strings, doubles and booleans. A null counts as absent. */
final class JsonValues {
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonValues() {}

    /** Reads one object. An error shows the example of a good one. */
    static Map<String, Object> object(String message, String example) throws IOException {
        String wayOut = "; send audio as binary messages, and text such as " + example;
        try (JsonParser json = FACTORY.createParser(message)) {
            Map<String, Object> fields = json.nextToken() == JsonToken.START_OBJECT ? fields(json) : null;
            if (fields == null || json.nextToken() != null) {
                throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is not one JSON object" + wayOut);
            }
            return fields;
        } catch (JsonProcessingException e) {
            String place = e.getLocation() == null
                    ? ""
                    : " at character " + (e.getLocation().getCharOffset() + 1);
            throw new Refusal(Refusal.Kind.BAD_REQUEST, "a text message is not valid JSON" + place + wayOut);
        }
    }

    private static Map<String, Object> fields(JsonParser json) throws IOException {
        Map<String, Object> fields = new HashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            Object value = value(json, json.nextToken());
            if (value != null) {
                fields.put(name, value);
            }
        }
        return fields;
    }

    private static List<Object> items(JsonParser json) throws IOException {
        List<Object> items = new ArrayList<>();
        for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
            Object value = value(json, token);
            if (value != null) {
                items.add(value);
            }
        }
        return items;
    }

    private static @Nullable Object value(JsonParser json, JsonToken token) throws IOException {
        return switch (token) {
            case START_OBJECT -> fields(json);
            case START_ARRAY -> items(json);
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            default -> null;
        };
    }
}
