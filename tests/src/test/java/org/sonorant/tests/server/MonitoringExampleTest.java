package org.sonorant.tests.server;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.rig.SonorantProcess.ROOT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.kafka.metrics.MetricsServer;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.server.session.Limits;
import org.sonorant.internal.server.session.Refusal;

/** A query for a metric that does not exist is no error to Prometheus: its alert would just never fire. */
class MonitoringExampleTest {
    private static final String NO_METRIC = String.join(
            "|", "\\{[^}]*}", "\\[[^]]*]", "\\b(by|on) \\([^)]*\\)", "\\b(sum|and|or|unless|offset|up)\\b", "\\w+\\(");

    private static Set<String> ofServer;
    private static Set<String> ofKafka;

    @BeforeAll
    static void scrapeBoth() throws Exception {
        try (Served server = new Served(Limits.DEFAULT)) {
            // Refusals are exported from the first one on.
            Served.send(server.request("/missing"));
            ofServer = scrape(server.request("/metrics"));
        }
        try (MetricsServer service = new MetricsServer("127.0.0.1", 0)) {
            new ServiceMetrics(service.registry()).reportStopped();
            ofKafka = scrape(HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + service.port() + "/metrics")));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"alerts.yml", "dashboard.json"})
    void everyMetricThatItNamesIsExported(String file) throws IOException {
        List<String> named = queries(file)
                .flatMap(query -> matches("\\b[a-zA-Z_]\\w*", query.replaceAll(NO_METRIC, " ")))
                .toList();

        assertThat(named)
                .contains("sonorant_open_streams", "sonorant_refusals_total", "sonorant_lost_records_total")
                .isSubsetOf(Stream.concat(ofServer.stream(), ofKafka.stream()).toList());
    }

    @Test
    void everyCodeThatARuleNamesExists() throws IOException {
        assertThat(queries("alerts.yml").flatMap(query -> matches("(?<=code=\")\\w+", query)))
                .isNotEmpty()
                .isSubsetOf(Stream.of(Refusal.Kind.values())
                        .map(kind -> new Refusal(kind, "").code())
                        .toList());
    }

    private static Stream<String> queries(String file) throws IOException {
        JsonNode tree = new YAMLMapper()
                .readTree(ROOT.resolve("examples/monitoring/" + file).toFile());
        Stream<String> ofVariables =
                tree.findValuesAsText("query").stream().flatMap(query -> matches("(?<=label_values\\()\\w+", query));
        return Stream.concat(tree.findValuesAsText("expr").stream(), ofVariables);
    }

    private static Set<String> scrape(HttpRequest.Builder request) throws Exception {
        return matches("(?m)^\\w+", Served.send(request).body()).collect(toSet());
    }

    private static Stream<String> matches(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(MatchResult::group);
    }
}
