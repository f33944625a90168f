package org.sonorant.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import org.sonorant.Word;

/** Writes JSON objects that start with a type, and have times in seconds. */
public final class JsonObjects {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** Writes some of an object's fields. */
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;

        default Fields and(Fields more) {
            return json -> {
                writeTo(json);
                more.writeTo(json);
            };
        }
    }

    private JsonObjects() {}

    public static String object(String type, Fields fields) {
        return object(ofType(type).and(fields));
    }

    public static Fields ofType(String type) {
        return json -> json.writeStringField("type", type);
    }

    public static String object(Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Rounds to three decimals, and never writes an exponent. */
    public static void writeThousandths(JsonGenerator json, String name, double value) throws IOException {
        BigDecimal rounded = BigDecimal.valueOf(Math.round(value * 1000), 3).stripTrailingZeros();
        json.writeFieldName(name);
        json.writeNumber(rounded.setScale(Math.max(1, rounded.scale())).toPlainString());
    }

    /** Writes the text and the times of a word, a phrase or a phone. */
    public static void writeSpan(JsonGenerator json, String textName, Word span) throws IOException {
        json.writeStringField(textName, span.text());
        writeThousandths(json, "start", span.startSeconds());
        writeThousandths(json, "end", span.endSeconds());
    }
}
