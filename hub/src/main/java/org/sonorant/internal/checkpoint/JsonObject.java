package org.sonorant.internal.checkpoint;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the fields of a JSON object their types. One that is missing or of another type is an IllegalArgumentException. */
public record JsonObject(Map<?, ?> fields) {
    public static JsonObject read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, file);
        }
    }

    static JsonObject read(InputStream in, Path file) throws IOException {
        try {
            if (JSON.std.without(JSON.Feature.FAIL_ON_DUPLICATE_MAP_KEYS).anyFrom(in) instanceof Map<?, ?> fields) {
                return new JsonObject(fields);
            }
        } catch (JsonProcessingException | CharConversionException e) {
            throw new IOException(file + ": damaged, as its JSON is cut off or wrong; get it again", e);
        }
        throw new IOException(file + ": damaged, as it holds no JSON object; get it again");
    }

    public List<String> names() {
        return fields.keySet().stream().map(String::valueOf).filter(this::has).toList();
    }

    /** Tells whether a field is there and not null. */
    public boolean has(String name) {
        return fields.get(name) != null;
    }

    public String text(String name) {
        return as(String.class, name, fields.get(name));
    }

    public boolean flag(String name, boolean otherwise) {
        return has(name) ? as(Boolean.class, name, fields.get(name)) : otherwise;
    }

    public int number(String name) {
        long number = whole(name, fields.get(name));
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("its " + name + " can't be " + number);
        }
        return (int) number;
    }

    public long[] numbers(String name) {
        return items(name).mapToLong(item -> whole(name, item)).toArray();
    }

    public JsonObject object(String name) {
        return new JsonObject(as(Map.class, name, fields.get(name)));
    }

    public List<JsonObject> objects(String name) {
        return items(name)
                .map(item -> new JsonObject(as(Map.class, name, item)))
                .toList();
    }

    private Stream<?> items(String name) {
        List<?> items = as(List.class, name, fields.get(name));
        return items.stream();
    }

    private static long whole(String name, @Nullable Object value) {
        return value instanceof Integer small ? small : as(Long.class, name, value);
    }

    private static <T> T as(Class<T> type, String name, @Nullable Object value) {
        if (value == null || !type.isInstance(value)) {
            throw new IllegalArgumentException("its " + name + " is missing or of the wrong type");
        }
        return type.cast(value);
    }
}
