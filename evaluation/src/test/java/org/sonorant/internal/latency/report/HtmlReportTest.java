package org.sonorant.internal.latency.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.latency.Takes.word;

import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.sonorant.Word;
import org.sonorant.internal.latency.Takes;
import org.sonorant.internal.latency.measure.Measurement;
import org.sonorant.internal.latency.measure.Outcome;

class HtmlReportTest {
    private static final String NAME = "</summary><script>alert('{{x}}')</script> & \"é\".wav";
    private static final String WORD = "<img/src=x/onerror=alert(1)>";

    @Test
    void namesAndWordsStayTextAndNothingIsLoaded() {
        Document page =
                page(new Takes(NAME).finish(1.5, 1.6, word(WORD, 0.3, 0.6)).measured());

        assertThat(page.select("summary b").text()).isEqualTo(NAME);
        assertThat(page.select("details td").first().text()).isEqualTo(WORD);
        assertThat(page.select(".failure").text()).isEqualTo("<b>late</b>");
        assertThat(page.select("script, img, link, [src], [href]")).isEmpty();
    }

    @Test
    void showsCurvesStagesAndEachWordsTimes() {
        Measurement measurement = new Takes("a")
                .partial(0.7, 0.72, "", "on")
                .finish(1.5, 1.6, word("on", 0.3, 0.6))
                .measured();
        measurement.addStage("search", 2_000_000, 3_000_000);

        Document page = page(measurement);

        assertThat(page.select("svg")).hasSize(6).first().asString().contains("Total delay");
        assertThat(page.select("#result").text())
                .startsWith("Half of the words were stable within 1000 ms of their end");
        assertThat(page.select("#delays tr").eachText()).anyMatch(row -> row.startsWith("search.work 1 3.00"));
        assertThat(page.select("details td").eachText()).containsExactly("on", "0.60", "120", "1000");
    }

    @Test
    void aBaselineShowsBothRunsAndWhatWasNotAlike() throws IOException {
        Measurement earlier =
                new Takes("a").finish(1.5, 1.6, word("on", 0.3, 0.6)).measured();
        Measurement later =
                new Takes("a").finish(1.0, 1.1, word("on", 0.3, 0.6)).measured();
        Baseline baseline = Baseline.parse("earlier.json", JsonReport.of(report(earlier, "old")));

        Document page = Jsoup.parse(HtmlReport.of(report(later, WORD).beside(baseline)));

        assertThat(page.select("#changes tr").eachText())
                .contains("stable.p95 1000 500 -500 ms", "cancelled_starts 0 0 0 starts");
        assertThat(page.select("h2 + p.note").first().text()).isEqualTo("model was old, and is " + WORD);
    }

    @Test
    void anOldBaselineWithoutAModeWasBalanced() throws IOException {
        Baseline old = Baseline.parse("", "{\"type\":\"latency\",\"version\":\"1\",\"wer_percent\":12.5}");
        Measurement now = new Takes("a", word("on", 0.3, 0.6))
                .finish(1, 1, word("on", 0.3, 0.6))
                .measured();

        Document page = Jsoup.parse(HtmlReport.of(report(now, "old").beside(old)));

        assertThat(page.text()).contains("mode was balanced, and is fast");
        assertThat(page.select("#changes tr").eachText())
                .containsExactly("figure before now change", "wer 12.50 0.00 -12.50 %");
    }

    @Test
    void aSweepPlotsErrorsAgainstDelayAndLeavesOutARunWithoutWords() throws IOException {
        Word on = word("on", 0.3, 0.6);
        Map<String, Report> runs = new LinkedHashMap<>();
        runs.put(WORD, report(new Takes("a", on).finish(1.5, 1.6, on).measured(), "m"));
        runs.put(
                "fast",
                report(new Takes("a", on).finish(1, 1.1, word("an", 0.3, 0.6)).measured(), "m"));
        runs.put("deaf", report(new Takes("a", on).measured(), "m"));

        Document page = Jsoup.parse(new SweepReport("--mode", runs, Optional.empty()).html());

        assertThat(page.select("#sweep tr").eachText())
                .contains("stable.p50 1000 500 - ms", "wer 0.00 100.00 100.00 %");
        assertThat(page.select("svg").first().select("circle + text").eachText())
                .containsExactly("fast", WORD, "fast", WORD);
        assertThat(page.select("script, img")).isEmpty();
    }

    @Test
    void aReplayWithoutWordsStillGivesAPage() {
        Document page = page(new Takes("quiet").measured());

        assertThat(page.text()).contains("quiet 0 words").doesNotContain("NaN");
    }

    private static Document page(Measurement measurement) {
        return Jsoup.parse(HtmlReport.of(report(measurement, "old")));
    }

    private static Report report(Measurement measurement, String model) {
        return Report.of(
                new Outcome(measurement, List.of("<b>late</b>"), OptionalInt.empty()),
                new Setup("1", Instant.EPOCH, "abacus", model, Map.of("inputs", NAME, "mode", "fast"), List.of()));
    }
}
