package org.sonorant.internal.checkpoint;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object of a model's files. A field that is missing or of another type is an IllegalArgumentException. */
public final class JsonObject {
    private static final JsonFactory FACTORY = new JsonFactory();

    private final Map<?, ?> fields;

    private JsonObject(Map<?, ?> fields) {
        this.fields = fields;
    }

    public static JsonObject read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file);
        }
    }

    static JsonObject read(InputStream in, Path file) throws IOException {
        try (JsonParser json = FACTORY.createParser(in)) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException(file + ": damaged, as it holds no JSON object; get it again");
            }
            return new JsonObject(readFields(json));
        } catch (JsonProcessingException | CharConversionException e) {
            throw new IOException(file + ": damaged, as its JSON is cut off or wrong; get it again", e);
        }
    }

    public List<String> names() {
        return fields.keySet().stream().map(String::valueOf).toList();
    }

    /** Tells whether a field is there and not null. */
    public boolean has(String name) {
        return fields.containsKey(name);
    }

    public String text(String name) {
        return as(String.class, name, fields.get(name));
    }

    public boolean flag(String name, boolean otherwise) {
        return has(name) ? as(Boolean.class, name, fields.get(name)) : otherwise;
    }

    public int number(String name) {
        long number = as(Long.class, name, fields.get(name));
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("its " + name + " can't be " + number);
        }
        return (int) number;
    }

    public long[] numbers(String name) {
        return items(name).mapToLong(item -> as(Long.class, name, item)).toArray();
    }

    public JsonObject object(String name) {
        return as(JsonObject.class, name, fields.get(name));
    }

    public List<JsonObject> objects(String name) {
        return items(name).map(item -> as(JsonObject.class, name, item)).toList();
    }

    private Stream<?> items(String name) {
        List<?> items = as(List.class, name, fields.get(name));
        return items.stream();
    }

    private static <T> T as(Class<T> type, String name, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException("its " + name + " is missing or of the wrong type");
        }
        return type.cast(value);
    }

    private static Map<String, Object> readFields(JsonParser json) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            if (json.nextToken() != JsonToken.VALUE_NULL) {
                fields.put(name, readValue(json));
            }
        }
        return fields;
    }

    private static Object readValue(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> new JsonObject(readFields(json));
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    items.add(readValue(json));
                }
                yield items;
            }
            case VALUE_NUMBER_INT -> json.getLongValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            default -> json.getText();
        };
    }
}
