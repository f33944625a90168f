package org.sonorant.internal.latency.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.latency.measure.Delays;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.measure.Quantity;
import org.sonorant.internal.latency.measure.Tally;

/** An outcome as one JSON object. What was not measured is left out. */
public final class JsonReport {
    private JsonReport() {}

    public static String of(Report report) {
        Outcome outcome = report.outcome();
        Measurement measurement = outcome.measurement();
        return JsonObjects.object("latency", json -> {
            json.writeStringField("summary", Summary.sentence(report));
            writeSetup(json, report.setup());
            json.writeStringField("via", measurement.route());
            json.writeBooleanField("paced", measurement.plan().paced());
            json.writeNumberField("streams", measurement.plan().streams());
            json.writeNumberField("chunk_ms", measurement.plan().chunk().toMillis());
            json.writeNumberField("recordings", measurement.takes().size());
            json.writeNumberField("words", measurement.words());
            writeIfMeasured(json, Tally.REWRITES.field, measurement.rewrites());
            writeIfMeasured(json, Tally.WER.field, measurement.errorPercent());
            json.writeNumberField(Tally.CANCELLED_STARTS.field, measurement.cancelledStarts());
            if (measurement.judgedTurns() > 0) {
                json.writeNumberField("judged_turns", measurement.judgedTurns());
                json.writeNumberField(Tally.ENDED_EARLY.field, (long) measurement.endedEarly());
            }
            writeIfMeasured(json, "lost_seconds", measurement.lostSeconds());
            if (outcome.capacity().isPresent()) {
                json.writeNumberField("capacity", outcome.capacity().getAsInt());
            }
            writeLines(json, "failures", outcome.failures());
            json.writeObjectFieldStart("delays_ms");
            for (Quantity quantity : measurement.quantities()) {
                writeDelays(json, quantity.name(), measurement.of(quantity));
            }
            json.writeEndObject();
            if (report.comparison().isPresent()) {
                writeComparison(json, report.comparison().get());
            }
        });
    }

    private static void writeSetup(JsonGenerator json, Setup setup) throws IOException {
        json.writeStringField("version", setup.version());
        json.writeStringField("date", setup.date().toString());
        json.writeStringField("machine", setup.machine());
        json.writeStringField("model", setup.model());
        json.writeObjectFieldStart("settings");
        for (Map.Entry<String, String> setting : setup.settings().entrySet()) {
            json.writeStringField(setting.getKey(), setting.getValue());
        }
        json.writeEndObject();
        writeLines(json, "limits", setup.limits());
    }

    private static void writeComparison(JsonGenerator json, Comparison comparison) throws IOException {
        json.writeObjectFieldStart("baseline");
        json.writeStringField("run", comparison.baseline());
        writeLines(json, "differences", comparison.differences());
        json.writeObjectFieldStart("figures");
        for (Comparison.Change change : comparison.changes()) {
            json.writeObjectFieldStart(change.name());
            JsonObjects.writeThousandths(json, "before", change.before());
            JsonObjects.writeThousandths(json, "now", change.now());
            json.writeEndObject();
        }
        json.writeEndObject();
        json.writeEndObject();
    }

    private static void writeLines(JsonGenerator json, String name, List<String> lines) throws IOException {
        json.writeFieldName(name);
        json.writeArray(lines.toArray(String[]::new), 0, lines.size());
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
