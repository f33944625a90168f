package org.sonorant.internal.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.sonorant.internal.benchmark.Race.Result;

/** The results as a Markdown table, with a row for each contestant. */
final class ResultTable {
    private ResultTable() {}

    static List<String> lines(List<String> sonorantNames, List<Result> results) {
        List<String> header = new ArrayList<>(List.of("system"));
        results.forEach(result -> header.add(
                "WER, " + result.set().name() + " (" + result.set().clips().size() + " clips)"));
        header.addAll(List.of("CPU time", "of `pocketsphinx_continuous`'s", "stable words taken back"));
        List<String> lines = new ArrayList<>(List.of(line(header), line(Collections.nCopies(header.size(), "---"))));

        List<Score> baseline = results.stream().map(Result::baseline).toList();
        for (int i = 0; i < sonorantNames.size(); i++) {
            int configuration = i;
            List<Score> scores = results.stream()
                    .map(result -> result.sonorants().get(configuration))
                    .toList();
            int takenBack =
                    scores.stream().mapToInt(Score::stableWordsTakenBack).sum();
            lines.add(row(sonorantNames.get(i), scores, baseline, String.valueOf(takenBack)));
        }
        for (PocketSphinx.Feeding feeding : results.get(0).peers().keySet()) {
            List<Score> scores = results.stream()
                    .map(result -> Objects.requireNonNull(result.peers().get(feeding)))
                    .toList();
            lines.add(row(feeding.label(), scores, baseline, "marks none"));
        }
        return lines;
    }

    private static String row(String name, List<Score> scores, List<Score> baseline, String takenBack) {
        List<String> cells = new ArrayList<>(List.of(name));
        scores.forEach(score -> cells.add(
                String.format(Locale.ROOT, "%.2f%%", 100 * score.errors().rate())));
        cells.add(String.format(Locale.ROOT, "%.1f s", cpuSeconds(scores)));
        cells.add(String.format(Locale.ROOT, "%.3f", cpuSeconds(scores) / cpuSeconds(baseline)));
        cells.add(takenBack);
        return line(cells);
    }

    private static double cpuSeconds(List<Score> scores) {
        return scores.stream().mapToDouble(Score::cpuSeconds).sum();
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |";
    }
}
