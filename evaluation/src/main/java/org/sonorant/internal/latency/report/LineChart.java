package org.sonorant.internal.latency.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Lines over two axes, as SVG that needs nothing else. */
public record LineChart(String title, Axis across, Axis up, List<Line> lines) {
    // The plot's place in the template.
    private static final int LEFT = 60;
    private static final int WIDTH = 440;
    private static final int BOTTOM = 280;
    private static final int HEIGHT = 220;
    private static final double LABEL_ROOM = 1.2;
    // These stay apart with any common kind of colour blindness.
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7");

    /** A point of a line. One with a label gets a dot. */
    public record Point(double x, double y, String label) {}

    /** A named line. */
    public record Line(String name, List<Point> points) {}

    private record Placed(String x, String y, String label) {}

    private record Drawn(String name, String colour, int legend, List<Placed> points, List<Placed> dots) {}

    /** Returns a chart whose axes fit its lines, with room for the last label. */
    public static LineChart of(String title, String across, String up, List<Line> lines) {
        List<Point> points =
                lines.stream().flatMap(line -> line.points().stream()).toList();
        DoubleSummaryStatistics x = points.stream().mapToDouble(Point::x).summaryStatistics();
        DoubleSummaryStatistics y = points.stream().mapToDouble(Point::y).summaryStatistics();
        return new LineChart(
                title, Axis.around(across, 0, LABEL_ROOM * x.getMax()), Axis.around(up, y.getMin(), y.getMax()), lines);
    }

    public String svg() {
        return Templates.fill(
                "chart",
                Map.of(
                        "chart", this,
                        "columns",
                                across.marks().stream()
                                        .map(mark -> place(new Point(mark.value(), 0, mark.label())))
                                        .toList(),
                        "rows",
                                up.marks().stream()
                                        .map(mark -> place(new Point(0, mark.value(), mark.label())))
                                        .toList(),
                        "drawn",
                                IntStream.range(0, lines.size())
                                        .mapToObj(this::draw)
                                        .toList()));
    }

    private Drawn draw(int index) {
        List<Placed> points =
                lines.get(index).points().stream().map(this::place).toList();
        return new Drawn(
                lines.get(index).name(),
                COLOURS.get(index % COLOURS.size()),
                LEFT + index * WIDTH / Math.max(3, lines.size()),
                points,
                points.stream().filter(point -> !point.label().isEmpty()).toList());
    }

    private Placed place(Point point) {
        return new Placed(
                String.format(Locale.ROOT, "%.1f", LEFT + WIDTH * across.share(point.x())),
                String.format(Locale.ROOT, "%.1f", BOTTOM - HEIGHT * up.share(point.y())),
                point.label());
    }
}
