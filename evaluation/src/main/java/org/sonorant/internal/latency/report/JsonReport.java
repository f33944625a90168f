package org.sonorant.internal.latency.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.latency.measure.Delays;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.measure.Quantity;

/** An outcome as one JSON object. What was not measured is left out. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(Outcome outcome) {
        Measurement measurement = outcome.measurement();
        return JsonObjects.object("latency", json -> {
            json.writeStringField("via", measurement.route());
            json.writeBooleanField("paced", measurement.plan().paced());
            json.writeNumberField("streams", measurement.plan().streams());
            json.writeNumberField("chunk_ms", measurement.plan().chunk().toMillis());
            json.writeNumberField("recordings", measurement.takes().size());
            json.writeNumberField("words", measurement.words());
            writeIfMeasured(json, "rewrites", measurement.rewrites());
            writeIfMeasured(json, "wer_percent", measurement.errorPercent());
            writeIfMeasured(json, "lost_seconds", measurement.lostSeconds());
            if (outcome.capacity().isPresent()) {
                json.writeNumberField("capacity", outcome.capacity().getAsInt());
            }
            json.writeFieldName("failures");
            json.writeArray(
                    outcome.failures().toArray(String[]::new),
                    0,
                    outcome.failures().size());
            json.writeObjectFieldStart("delays_ms");
            for (Quantity quantity : measurement.quantities()) {
                writeDelays(json, quantity.name(), measurement.of(quantity));
            }
            json.writeEndObject();
        });
    }

    private static void writeDelays(JsonGenerator json, String name, Delays delays) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeNumberField("count", delays.count());
        for (double percent : Summary.PERCENTS) {
            JsonObjects.writeThousandths(json, Summary.nameOf(percent), delays.percentile(percent));
        }
        json.writeEndObject();
    }

    private static void writeIfMeasured(JsonGenerator json, String name, double value) throws IOException {
        if (!Double.isNaN(value)) {
            JsonObjects.writeThousandths(json, name, value);
        }
    }
}
