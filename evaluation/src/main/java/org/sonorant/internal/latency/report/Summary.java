package org.sonorant.internal.latency.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.sonorant.internal.latency.measure.Delays;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.replay.ReplayPlan;

/** The rows that the table and the page share. */
final class Summary {
    static final List<Double> PERCENTS = List.of(50.0, 90.0, 95.0, 99.0, 100.0);

    record Fact(String label, String value) {}

    record Row(String name, String description, List<String> cells) {}

    private Summary() {}

    static String nameOf(double percent) {
        return percent == 100 ? "max" : "p" + (int) percent;
    }

    static List<String> columns() {
        return Stream.concat(Stream.of("count"), PERCENTS.stream().map(Summary::nameOf))
                .toList();
    }

    static List<Fact> facts(Outcome outcome) {
        Measurement measurement = outcome.measurement();
        ReplayPlan plan = measurement.plan();
        List<Fact> facts = new ArrayList<>(List.of(
                new Fact("via", measurement.route() + (plan.paced() ? "" : ", not paced")),
                new Fact("streams", Integer.toString(plan.streams())),
                new Fact("chunk", plan.chunk().toMillis() + " ms"),
                new Fact("recordings", Integer.toString(measurement.takes().size())),
                new Fact("words", Integer.toString(measurement.words()))));
        addIfMeasured(facts, "rewrites", "%.2f for each word kept", measurement.rewrites());
        addIfMeasured(facts, "WER", "%.2f%%", measurement.errorPercent());
        if (measurement.lostSeconds() > 0) {
            addIfMeasured(facts, "audio lost", "%.1f s", measurement.lostSeconds());
        }
        outcome.capacity().ifPresent(streams -> facts.add(new Fact("capacity", Integer.toString(streams))));
        return facts;
    }

    static List<Row> rows(Measurement measurement) {
        return measurement.quantities().stream()
                .map(quantity -> new Row(quantity.name(), quantity.description(), cells(measurement.of(quantity))))
                .toList();
    }

    static String millis(double value) {
        return String.format(Locale.ROOT, Math.abs(value) < 10 ? "%.2f" : "%.0f", value);
    }

    private static List<String> cells(Delays delays) {
        return Stream.concat(
                        Stream.of(Long.toString(delays.count())),
                        PERCENTS.stream().map(percent -> millis(delays.percentile(percent))))
                .toList();
    }

    private static void addIfMeasured(List<Fact> facts, String label, String format, double value) {
        if (!Double.isNaN(value)) {
            facts.add(new Fact(label, String.format(Locale.ROOT, format, value)));
        }
    }
}
