package org.sonorant.internal.latency.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.latency.measure.Delays;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.measure.Quantity;
import org.sonorant.internal.latency.measure.Tally;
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
        facts.add(new Fact("cancelled", measurement.cancelledStarts() + " starts"));
        addIfMeasured(
                facts, "ended early", "%.0f of " + measurement.judgedTurns() + " turns", measurement.endedEarly());
        if (measurement.lostSeconds() > 0) {
            addIfMeasured(facts, "audio lost", "%.1f s", measurement.lostSeconds());
        }
        if (measurement.skippedRevisions() > 0) {
            facts.add(new Fact("not revised", Long.toString(measurement.skippedRevisions())));
        }
        outcome.capacity().ifPresent(streams -> facts.add(new Fact("capacity", Integer.toString(streams))));
        return facts;
    }

    /** Returns the result in one sentence. */
    static String sentence(Report report) {
        Outcome outcome = report.outcome();
        boolean paced = outcome.measurement().plan().paced();
        Quantity stable = paced ? Quantity.STABLE : Quantity.STABLE.audio();
        Delays delays = outcome.measurement().of(stable);
        String result = delays.count() == 0
                ? "No word was recognised"
                : String.format(
                        Locale.ROOT,
                        "Half of the words were stable within %.0f ms of %s, and 95%% within %.0f ms",
                        delays.percentile(50),
                        paced ? "their end" : "audio after their end",
                        delays.percentile(95));
        String change = report.comparison().stream()
                .flatMap(comparison -> comparison.changes().stream())
                .filter(figure -> figure.name().equals(stable.name() + ".p95"))
                .map(figure -> String.format(Locale.ROOT, " (%.0f ms in the baseline)", figure.before()))
                .collect(Collectors.joining());
        String verdict = outcome.failures().isEmpty() ? "; all limits were met" : "; a limit was not met";
        if (outcome.capacity().isPresent()) {
            verdict = "; the most streams that met the limits was "
                    + outcome.capacity().getAsInt();
        }
        return result + change + (report.setup().limits().isEmpty() ? "" : verdict) + ".";
    }

    static List<Fact> facts(Setup setup) {
        return List.of(
                new Fact("limits", setup.limits().isEmpty() ? "none" : String.join(", ", setup.limits())),
                new Fact(
                        "settings",
                        setup.settings().entrySet().stream()
                                .map(setting -> setting.getKey().replace('_', ' ') + " " + setting.getValue())
                                .collect(Collectors.joining("; "))),
                new Fact("model", setup.model()),
                new Fact("version", setup.version()),
                new Fact("date", setup.date().toString()),
                new Fact("machine", setup.machine()));
    }

    static List<Row> rows(Measurement measurement) {
        return measurement.quantities().stream()
                .map(quantity -> new Row(quantity.name(), quantity.description(), cells(measurement.of(quantity))))
                .toList();
    }

    /** Returns the figures by which runs are compared, under their names in a limit. */
    static Stream<String> mainFigures() {
        Stream<String> delays = Stream.concat(
                        Quantity.OF_SPEECH.stream().flatMap(whole -> Stream.of(whole, whole.audio())),
                        Stream.of(Quantity.RESPONSE))
                .flatMap(quantity -> Stream.of(quantity.name() + ".p50", quantity.name() + ".p95"));
        return Stream.of(delays, Stream.of(Tally.values()).map(Tally::label), Stream.of("capacity"))
                .flatMap(names -> names);
    }

    static String unit(String figure) {
        return Tally.named(figure).map(tally -> tally.unit).orElse(figure.equals("capacity") ? "streams" : "ms");
    }

    /** Rates keep two decimals, and counts have none. */
    static String figure(String name, double value) {
        return switch (name) {
            case "wer", "rewrites" -> String.format(Locale.ROOT, "%.2f", value);
            default -> unit(name).equals("ms") ? millis(value) : Long.toString(Math.round(value));
        };
    }

    private static String millis(double value) {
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
