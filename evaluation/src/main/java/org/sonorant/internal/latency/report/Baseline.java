package org.sonorant.internal.latency.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.sonorant.internal.latency.measure.Tally;
import org.sonorant.internal.text.UserText;

/** A run as its JSON report has it: each value by its path, such as {@code /delays_ms/stable/p95}. */
public record Baseline(String name, Map<String, String> values) {
    public static Baseline read(Path file) throws IOException {
        return parse(file.toString(), UserText.read(file).content());
    }

    static Baseline parse(String name, String json) throws IOException {
        Map<String, String> values = new LinkedHashMap<>();
        String wayOut = "; save one with sonorant latency --format json";
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            for (JsonToken token; (token = parser.nextToken()) != null; ) {
                if (token.isScalarValue()
                        && values.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText())
                                != null) {
                    throw new IOException(name + ": this holds more than one report" + wayOut);
                }
            }
        } catch (JsonProcessingException e) {
            throw new IOException(name + ": this is not a whole report in JSON" + wayOut, e);
        }
        if (SweepReport.TYPE.equals(values.get("/type"))) {
            throw new IOException(name + ": this is a sweep; save one of its runs, as with jq '.runs[0].report'");
        }
        if (!"latency".equals(values.get("/type"))) {
            throw new IOException(name + ": this is not a report of latency" + wayOut);
        }
        // Earlier reports left the default mode out of their settings.
        if (values.containsKey("/version")) {
            values.putIfAbsent("/settings/mode", "balanced");
        }
        return new Baseline(name, values);
    }

    /** Returns a figure by the name that a limit gives it, such as {@code stable.p95} or {@code wer}. */
    public OptionalDouble figure(String figure) {
        String path = Tally.named(figure)
                .map(tally -> "/" + tally.field)
                .orElse(
                        figure.equals("capacity")
                                ? "/capacity"
                                : "/delays_ms/" + figure.replaceFirst("\\.(p[\\d.]+|max)$", "/$1"));
        String value = values.getOrDefault(path, "");
        return value.matches("-?\\d+(\\.\\d+)?")
                ? OptionalDouble.of(Double.parseDouble(value))
                : OptionalDouble.empty();
    }
}
