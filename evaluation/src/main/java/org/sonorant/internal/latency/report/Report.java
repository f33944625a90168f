package org.sonorant.internal.latency.report;

import java.io.IOException;
import java.util.Optional;
import org.sonorant.internal.latency.measure.Outcome;

/** All that the table, the JSON and the page tell of a run. */
public record Report(Outcome outcome, Setup setup, Optional<Comparison> comparison) {
    public static Report of(Outcome outcome, Setup setup) {
        return new Report(outcome, setup, Optional.empty());
    }

    public Report beside(Baseline earlier) throws IOException {
        return new Report(outcome, setup, Optional.of(Comparison.of(earlier, outcome, setup)));
    }
}
