package org.sonorant.internal.latency.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.latency.measure.Outcome;

/** An outcome as a table for a terminal. */
public final class TextReport {
    static final int NAME_COLUMNS = 18;

    private TextReport() {}

    public static List<String> lines(Report report) {
        Outcome outcome = report.outcome();
        List<String> lines = new ArrayList<>(List.of(Summary.sentence(report), ""));
        Summary.facts(outcome).forEach(fact -> lines.add(label(fact.label()) + fact.value()));
        Summary.facts(report.setup()).forEach(fact -> lines.add(label(fact.label()) + fact.value()));
        lines.add("");
        lines.add(label("ms") + cells(Summary.columns()));
        for (Summary.Row row : Summary.rows(outcome.measurement())) {
            lines.add(label(row.name()) + cells(row.cells()) + "  " + row.description());
        }
        report.comparison().ifPresent(comparison -> addComparison(comparison, lines));
        return lines.stream().map(PlainText::oneLine).toList();
    }

    private static void addComparison(Comparison comparison, List<String> lines) {
        lines.add("");
        lines.add(label("baseline") + comparison.baseline());
        comparison.differences().forEach(difference -> lines.add(label("differs") + difference));
        lines.add(" ".repeat(NAME_COLUMNS) + cells(List.of("before", "now", "change")));
        for (Comparison.Change change : comparison.changes()) {
            lines.add(String.format(Locale.ROOT, "%-" + NAME_COLUMNS + "s", change.name()) + cells(change.cells())
                    + "  " + change.unit());
        }
    }

    private static String label(String text) {
        return String.format(Locale.ROOT, "%-14s", text);
    }

    private static String cells(List<String> values) {
        return values.stream()
                .map(value -> String.format(Locale.ROOT, " %7s", value))
                .collect(Collectors.joining());
    }
}
