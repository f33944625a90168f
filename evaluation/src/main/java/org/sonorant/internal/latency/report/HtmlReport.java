package org.sonorant.internal.latency.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonorant.internal.latency.measure.Delays;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;
import org.sonorant.internal.latency.measure.Quantity;

/** An outcome as one page, without scripts or other files. */
public final class HtmlReport {
    // The axis of percentiles counts their nines, which gives the tail its room.
    private static final int NINES = 3;
    private static final int POINTS_PER_NINE = 30;
    private static final Axis PERCENTILES = new Axis(
            "percentile",
            0,
            NINES,
            Stream.of("0", "50", "90", "95", "99", "99.9")
                    .map(label -> new Axis.Mark(-Math.log10(1 - Double.parseDouble(label) / 100), label))
                    .toList());

    private HtmlReport() {}

    public static String of(Report report) {
        Outcome outcome = report.outcome();
        Measurement measurement = outcome.measurement();
        Timeline timeline = new Timeline(measurement);
        return Templates.fill(
                "page",
                Map.of(
                        "facts", Summary.facts(outcome),
                        "sentence", Summary.sentence(report),
                        "setup", Summary.facts(report.setup()),
                        "comparison", report.comparison().stream().toList(),
                        "failures", outcome.failures(),
                        "columns", Summary.columns(),
                        "rows", Summary.rows(measurement),
                        "charts", charts(measurement),
                        "marks", timeline.marks(),
                        "recordings", timeline.recordings()));
    }

    private static List<String> charts(Measurement measurement) {
        List<Quantity> ends = List.of(Quantity.SHOWN, Quantity.STABLE, Quantity.FINAL, Quantity.REVISION);
        Stream<Quantity> wall = Stream.concat(ends.stream().map(Quantity::wall), Stream.of(Quantity.RESPONSE));
        Stream<Quantity> starts =
                Stream.of(Quantity.STARTED, Quantity.PARTIAL).flatMap(whole -> Stream.of(whole, whole.audio()));
        List<String> stages = measurement.stages();
        return Stream.of(
                        curves("Total delay", ends.stream(), measurement),
                        curves(
                                "Audio time: look-ahead and search",
                                ends.stream().map(Quantity::audio),
                                measurement),
                        curves("Wall time: chunks, queues and work", wall, measurement),
                        curves("From the start of speech", starts, measurement),
                        curves("Waiting for each stage", stages.stream().map(Quantity::waitFor), measurement),
                        curves("Working in each stage", stages.stream().map(Quantity::workOf), measurement))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> curves(String title, Stream<Quantity> quantities, Measurement measurement) {
        List<LineChart.Line> lines = quantities
                .filter(measurement.quantities()::contains)
                .map(quantity -> new LineChart.Line(quantity.name(), curve(measurement.of(quantity))))
                .toList();
        DoubleSummaryStatistics range = lines.stream()
                .flatMap(line -> line.points().stream())
                .mapToDouble(LineChart.Point::y)
                .summaryStatistics();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        Axis millis = Axis.around("ms", Math.min(0, range.getMin()), range.getMax());
        return Optional.of(new LineChart(title, PERCENTILES, millis, lines).svg());
    }

    private static List<LineChart.Point> curve(Delays delays) {
        return IntStream.rangeClosed(1, NINES * POINTS_PER_NINE)
                .mapToDouble(step -> (double) step / POINTS_PER_NINE)
                .mapToObj(nines -> new LineChart.Point(nines, delays.percentile(100 * (1 - Math.pow(10, -nines))), ""))
                .toList();
    }
}
