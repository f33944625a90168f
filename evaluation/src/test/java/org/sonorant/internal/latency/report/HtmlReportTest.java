package org.sonorant.internal.latency.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.latency.Takes.word;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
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

        assertThat(page.select("svg")).hasSize(5).first().asString().contains("Total delay");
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

        assertThat(page.select("#changes tr").eachText()).contains("stable.p95 1000 500 -500");
        assertThat(page.select("h2 + p.note").first().text()).isEqualTo("model was old, and is " + WORD);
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
                new Setup("1", Instant.EPOCH, "abacus", model, Map.of("inputs", NAME), List.of()));
    }
}
