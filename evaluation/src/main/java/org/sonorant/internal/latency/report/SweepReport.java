package org.sonorant.internal.latency.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Quantity;
import org.sonorant.internal.latency.measure.Tally;

/** Runs that differ in their settings, side by side. */
public final class SweepReport {
    static final String TYPE = "latency_sweep";

    private record Run(String label, String sentence, List<String> failures, List<Summary.Fact> facts) {}

    private final String swept;
    private final Map<String, Report> runs;
    private final List<Baseline> columns = new ArrayList<>();

    /** Takes the names of the options that vary, and each run by their values. */
    public SweepReport(String swept, Map<String, Report> runs, Optional<Baseline> earlier) throws IOException {
        this.swept = swept;
        this.runs = runs;
        earlier.ifPresent(baseline -> columns.add(new Baseline("baseline", baseline.values())));
        for (Map.Entry<String, Report> run : runs.entrySet()) {
            columns.add(Baseline.parse(run.getKey(), JsonReport.of(run.getValue())));
        }
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        described().forEach(run -> lines.add(run.label() + ": " + run.sentence()));
        lines.add("");
        int names = Math.max(TextReport.NAME_COLUMNS, swept.length());
        int width = Math.max(
                7,
                columns.stream()
                        .mapToInt(column -> column.name().length())
                        .max()
                        .orElse(0));
        for (Summary.Row row : rows()) {
            String cells = row.cells().stream()
                    .map(cell -> String.format(Locale.ROOT, "  %" + width + "s", cell))
                    .collect(Collectors.joining());
            lines.add(String.format(Locale.ROOT, "%-" + names + "s%s  %s", row.name(), cells, row.description()));
        }
        return lines.stream()
                .map(line -> PlainText.oneLine(line.stripTrailing()))
                .toList();
    }

    public String json() {
        return JsonObjects.object(TYPE, json -> {
            json.writeStringField("swept", swept);
            json.writeArrayFieldStart("runs");
            for (Map.Entry<String, Report> run : runs.entrySet()) {
                json.writeStartObject();
                json.writeStringField("value", run.getKey());
                json.writeFieldName("report");
                json.writeRawValue(JsonReport.of(run.getValue()));
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    public String html() {
        List<String> charts = Stream.of(
                        chart("Word errors against delay", Tally.WER, Quantity.STABLE),
                        chart("Turns ended early against delay", Tally.ENDED_EARLY, Quantity.FINAL),
                        chart("Rewrites against delay", Tally.REWRITES, Quantity.STABLE))
                .flatMap(Optional::stream)
                .toList();
        return Templates.fill("sweep", Map.of("swept", swept, "charts", charts, "rows", rows(), "runs", described()));
    }

    private List<Run> described() {
        List<Run> described = new ArrayList<>();
        runs.forEach((label, run) -> {
            List<Summary.Fact> facts = new ArrayList<>(Summary.facts(run.outcome()));
            facts.addAll(Summary.facts(run.setup()));
            run.comparison().ifPresent(beside -> beside.differences()
                    .forEach(line -> facts.add(new Summary.Fact("differs", line))));
            described.add(new Run(label, Summary.sentence(run), run.outcome().failures(), facts));
        });
        return described;
    }

    /** The first row is the heading. */
    private List<Summary.Row> rows() {
        Summary.Row heading =
                new Summary.Row(swept, "", columns.stream().map(Baseline::name).toList());
        Stream<Summary.Row> figures = Summary.mainFigures()
                .filter(name ->
                        columns.stream().anyMatch(column -> column.figure(name).isPresent()))
                .map(name -> new Summary.Row(
                        name,
                        Summary.unit(name),
                        columns.stream().map(column -> cell(name, column)).toList()));
        return Stream.concat(Stream.of(heading), figures).toList();
    }

    private static String cell(String name, Baseline column) {
        OptionalDouble value = column.figure(name);
        return value.isPresent() ? Summary.figure(name, value.getAsDouble()) : "-";
    }

    private Optional<String> chart(String title, Tally errors, Quantity whole) {
        boolean paced = runs.values().stream()
                .allMatch(run -> run.outcome().measurement().plan().paced());
        Quantity delay = paced ? whole : whole.audio();
        List<LineChart.Line> lines = List.of(line(errors, delay, 50), line(errors, delay, 95));
        String up = errors.label() + " (" + errors.unit + ")";
        return lines.get(0).points().isEmpty()
                ? Optional.empty()
                : Optional.of(LineChart.of(title, delay.description() + " (ms)", up, lines)
                        .svg());
    }

    private LineChart.Line line(Tally errors, Quantity delay, double percent) {
        List<LineChart.Point> points = new ArrayList<>();
        runs.forEach((label, run) -> {
            Measurement measured = run.outcome().measurement();
            points.add(new LineChart.Point(measured.of(delay).percentile(percent), errors.of(measured), label));
        });
        points.removeIf(point -> Double.isNaN(point.x()) || Double.isNaN(point.y()));
        points.sort(Comparator.comparingDouble(LineChart.Point::x));
        return new LineChart.Line(delay.name() + "." + Summary.nameOf(percent), points);
    }
}
