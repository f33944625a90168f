package org.sonorant.internal.server.session;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.sonorant.internal.lanes.Workers;
import org.sonorant.internal.pipeline.StageWatch;

/** The meters of one server. Any thread may use them. */
public final class ServerMetrics {
    private static final String LANE = "lane";

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Counter audioSeconds = Counter.builder("sonorant.audio.seconds")
            .description("Audio decoded")
            .register(registry);
    private final Timer latency = Timer.builder("sonorant.latency")
            .description("From a live message's arrival until it is decoded")
            .serviceLevelObjectives(LongStream.of(5, 20, 50, 200, 1000, 5000)
                    .mapToObj(Duration::ofMillis)
                    .toArray(Duration[]::new))
            .register(registry);
    private volatile StageWatch watch = StageWatch.NONE;

    ServerMetrics(Workers workers, Supplier<Number> openStreams) {
        new JvmMemoryMetrics().bindTo(registry);
        new JvmThreadMetrics().bindTo(registry);
        Gauge.builder("sonorant.open.streams", openStreams)
                .description("Sockets and uploads that hold a place")
                .register(registry);
        Gauge.builder("sonorant.buffered.bytes", workers.lanes()::queuedBytes)
                .description("Live audio that waits for a lane")
                .register(registry);
        FunctionCounter.builder("sonorant.cpu.seconds", workers, Workers::cpuSeconds)
                .description("CPU time of the threads that decode")
                .register(registry);
    }

    /** Returns them in Prometheus's text format. */
    public String scrape() {
        return registry.scrape();
    }

    /** Also tells a watch of each live message, as the stage {@code lane}. */
    public void reportTo(StageWatch stages) {
        watch = stages;
    }

    public void refused(Refusal refusal) {
        Counter.builder("sonorant.refusals")
                .description("Requests and streams that ended in an error")
                .tag("code", refusal.code())
                .register(registry)
                .increment();
    }

    void audioDecoded(double seconds) {
        audioSeconds.increment(seconds);
    }

    void messageDecoded(long waitNanos, long workNanos) {
        latency.record(waitNanos + workNanos, TimeUnit.NANOSECONDS);
        watch.passed(LANE, waitNanos, workNanos);
    }
}
