package org.sonorant.internal.latency.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.sonorant.internal.latency.measure.Outcome;

/**
 * A run beside an earlier one.
 *
 * @param baseline the earlier one's file, with its date
 * @param differences a line for each way in which the two were not run alike
 */
public record Comparison(String baseline, List<Change> changes, List<String> differences) {
    /** A figure that both runs have. */
    record Change(String name, double before, double now) {
        String unit() {
            return Summary.unit(name);
        }

        List<String> cells() {
            return List.of(
                    Summary.figure(name, before),
                    Summary.figure(name, now),
                    (now > before ? "+" : "") + Summary.figure(name, now - before));
        }
    }

    /** Compares the two as JSON, so that both are rounded alike. */
    static Comparison of(Baseline before, Outcome outcome, Setup setup) throws IOException {
        Baseline now = Baseline.parse("", JsonReport.of(Report.of(outcome, setup)));
        List<Change> changes = Summary.mainFigures()
                .filter(name ->
                        before.figure(name).isPresent() && now.figure(name).isPresent())
                .map(name -> new Change(
                        name,
                        before.figure(name).orElseThrow(),
                        now.figure(name).orElseThrow()))
                .toList();
        String date = before.values().get("/date");
        return new Comparison(before.name() + (date == null ? "" : " of " + date), changes, differences(before, now));
    }

    private static List<String> differences(Baseline before, Baseline now) {
        // A report from before settings were recorded can't be said to differ in them.
        boolean hasSetup = before.values().containsKey("/version");
        Set<String> paths = new LinkedHashSet<>(before.values().keySet());
        if (hasSetup) {
            paths.addAll(now.values().keySet());
        }
        List<String> lines = new ArrayList<>();
        for (String path : paths) {
            String was = before.values().getOrDefault(path, "none");
            String is = now.values().getOrDefault(path, "none");
            if (path.matches("/(via|paced|streams|chunk_ms|recordings|version|machine|model|settings/.*)")
                    && !was.equals(is)) {
                lines.add(String.format(Locale.ROOT, "%s was %s, and is %s", path.replaceFirst(".*/", ""), was, is));
            }
        }
        return lines;
    }
}
