package org.sonorant.tests.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.rig.SonorantProcess.FRUGAL;
import static org.sonorant.internal.rig.SonorantProcess.ROOT;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.sonorant.internal.rig.SonorantProcess;

/** Does with the example's container what a cluster would: starts it, probes it and stops it. */
@ExtendWith(SharedBroker.Resolver.class)
@Tag("broker")
class KubernetesExampleTest {
    private final SharedBroker broker;
    private final JsonNode container;
    private final List<String> arguments = new ArrayList<>();

    KubernetesExampleTest(SharedBroker broker) throws IOException {
        this.broker = broker;
        container = new YAMLMapper()
                .readTree(ROOT.resolve("distribution/kubernetes.yaml").toFile())
                .requiredAt("/spec/template/spec/containers/0");
        container.required("args").forEach(argument -> arguments.add(argument.asText()));
    }

    @Test
    void theProbesCanReachTheService() {
        JsonNode port = container.requiredAt("/ports/0");

        assertThat(arguments).contains("--metrics-host=0.0.0.0", "--metrics-port=" + port.required("containerPort"));
        assertThat(container.findValues("httpGet")).hasSize(3).allMatch(probe -> probe.required("port")
                .equals(port.required("name")));
    }

    @Test
    void theServiceStartsAnswersEachProbeAndEndsCleanly(@TempDir Path folder) throws Exception {
        arguments.removeIf(argument -> argument.matches("--(bootstrap-server|metrics-host|metrics-port)=.*"));
        arguments.addAll(List.of("--bootstrap-server=" + broker.address(), "--metrics-port=0", "--group=pod"));
        arguments.addAll(List.of("--audio-topic=pod.audio", "--transcript-topic=pod.transcripts"));
        List<String> flags = new ArrayList<>(FRUGAL);
        String memory = container.requiredAt("/resources/limits/memory").asText();
        flags.addAll(List.of("-XX:MaxRAM=" + memory.replace("i", ""), "-XX:MaxRAMPercentage=50"));

        try (SonorantProcess pod = new SonorantProcess(folder, flags, arguments)) {
            String site = pod.awaitLog("metrics at (http://[\\d.:]+)/");
            pod.await("the startup probe's success", () -> passes(site, "startupProbe"));

            assertThat(passes(site, "readinessProbe")).isTrue();
            assertThat(passes(site, "livenessProbe")).isTrue();
            pod.terminate();
        }
    }

    private boolean passes(String site, String probe) {
        String path = container.requiredAt("/" + probe + "/httpGet/path").asText();
        try (InputStream page = URI.create(site + path).toURL().openStream()) {
            return !new String(page.readAllBytes(), UTF_8).isEmpty();
        } catch (IOException refused) {
            return false;
        }
    }
}
