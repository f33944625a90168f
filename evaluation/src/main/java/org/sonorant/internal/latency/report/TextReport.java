package org.sonorant.internal.latency.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.internal.latency.measure.Outcome;

/** An outcome as a table for a terminal. */
public final class TextReport {
    private TextReport() {}

    public static List<String> lines(Outcome outcome) {
        List<String> lines = new ArrayList<>();
        Summary.facts(outcome).forEach(fact -> lines.add(label(fact.label()) + fact.value()));
        lines.add("");
        lines.add(label("ms") + cells(Summary.columns()));
        for (Summary.Row row : Summary.rows(outcome.measurement())) {
            lines.add(label(row.name()) + cells(row.cells()) + "  " + row.description());
        }
        return lines;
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
