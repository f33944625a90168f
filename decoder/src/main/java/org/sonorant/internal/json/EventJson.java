package org.sonorant.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Word;

/** Writes an event as one JSON object without a line end. */
public final class EventJson {
    private static final JsonFactory FACTORY = new JsonFactory();

    /** Writes the fields that follow an object's type. */
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private EventJson() {}

    public static String of(PartialResult result) {
        return object("partial", json -> {
            writePlace(json, result.stream(), result.utterance(), result.audioSeconds());
            json.writeStringField("stable", result.stable());
            json.writeStringField("pending", result.pending());
        });
    }

    public static String of(FinalResult result) {
        return object("final", json -> {
            writePlace(json, result.stream(), result.utterance(), result.audioSeconds());
            json.writeStringField("text", result.text());
            json.writeArrayFieldStart("words");
            for (Word word : result.words()) {
                json.writeStartObject();
                json.writeStringField("word", word.text());
                writeThousandths(json, "start", word.startSeconds());
                writeThousandths(json, "end", word.endSeconds());
                writeThousandths(json, "confidence", word.confidence());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    public static String object(String type, Fields fields) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            json.writeStartObject();
            json.writeStringField("type", type);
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

    private static void writePlace(JsonGenerator json, String stream, long utterance, double audioSeconds)
            throws IOException {
        json.writeStringField("stream", stream);
        json.writeNumberField("utterance", utterance);
        writeThousandths(json, "audio_time", audioSeconds);
    }
}
