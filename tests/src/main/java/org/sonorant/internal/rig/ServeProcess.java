package org.sonorant.internal.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/** {@code sonorant kafka serve}, watched through its metrics. */
public final class ServeProcess implements AutoCloseable {
    private final SonorantProcess process;
    private final String site;

    public ServeProcess(Path scratch, List<String> jvmFlags, String broker, List<String> options) throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("kafka", "serve", "--bootstrap-server", broker, "--metrics-port", "0"));
        arguments.addAll(options);
        process = new SonorantProcess(scratch, jvmFlags, arguments);
        site = process.awaitLog("metrics at (http://[\\d.:]+)/");
        process.awaitLog("(transcribing)");
    }

    public SonorantProcess process() {
        return process;
    }

    /** Returns a page such as {@code /health}, and throws unless it comes with success. */
    public String get(String path) throws IOException {
        try (InputStream page = URI.create(site + path).toURL().openStream()) {
            return new String(page.readAllBytes(), UTF_8);
        }
    }

    /** Returns a metric, summed over its labels. */
    public double metric(String name) throws IOException {
        return get("/metrics")
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .reduce(Double::sum)
                .orElseThrow(() -> new IOException("there is no metric " + name));
    }

    public void awaitMetric(String name, DoublePredicate condition) {
        process.await("a change of " + name, () -> condition.test(metric(name)));
    }

    @Override
    public void close() {
        process.close();
    }
}
