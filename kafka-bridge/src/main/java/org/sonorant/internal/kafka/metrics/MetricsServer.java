package org.sonorant.internal.kafka.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/** Answers {@code /metrics} for Prometheus, and the probes {@code /live}, {@code /ready} and {@code /health}. */
public final class MetricsServer implements AutoCloseable {
    // More than one, so that a client that stalls can't fail the health check.
    private static final int THREADS = 4;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private volatile Map<String, BooleanSupplier> probes = probes(() -> true, () -> false, () -> false);

    public MetricsServer(String host, int port) throws IOException {
        try {
            server = HttpServer.create(new InetSocketAddress(host, port), 0);
        } catch (IOException e) {
            throw new IOException(
                    host + ":" + port + ": can't serve metrics there (" + e.getMessage()
                            + "); choose a free port and an address of this machine",
                    e);
        }
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    public MeterRegistry registry() {
        return registry;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** Until this is called, the instance is starting, and so is only live. */
    public void watch(BooleanSupplier isLive, BooleanSupplier isReady, BooleanSupplier isHealthy) {
        probes = probes(isLive, isReady, isHealthy);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        registry.close();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            BooleanSupplier probe = probes.get(path);
            if (path.equals("/metrics")) {
                send(exchange, HttpURLConnection.HTTP_OK, registry.scrape());
            } else if (probe == null) {
                send(exchange, HttpURLConnection.HTTP_NOT_FOUND, "ask for /metrics, /live, /ready or /health\n");
            } else if (probe.getAsBoolean()) {
                send(exchange, HttpURLConnection.HTTP_OK, "ok\n");
            } else {
                send(exchange, HttpURLConnection.HTTP_UNAVAILABLE, "starting, stopping, or in trouble; see the log\n");
            }
        }
    }

    private static Map<String, BooleanSupplier> probes(
            BooleanSupplier live, BooleanSupplier ready, BooleanSupplier health) {
        return Map.of("/live", live, "/ready", ready, "/health", health);
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        if (!headOnly) {
            exchange.getResponseBody().write(body);
        }
    }
}
