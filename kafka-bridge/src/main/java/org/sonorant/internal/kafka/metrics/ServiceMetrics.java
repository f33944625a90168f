package org.sonorant.internal.kafka.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.sonorant.internal.kafka.record.DeadLetter;

/** The meters of one instance. Any thread may use them. */
public final class ServiceMetrics {
    public static final String PARTITIONS = "sonorant.partitions";
    public static final String DELIVERY = "sonorant.delivery";
    public static final String LANE_WAIT = "sonorant.lane.wait";
    public static final String LANE_WORK = "sonorant.lane.work";

    private static final long STUCK_NANOS = Duration.ofSeconds(30).toNanos();

    private final MeterRegistry registry;
    // Kept here, as the cost needs it even with a registry that counts nothing or resets its counts.
    private final DoubleAdder audioSeconds = new DoubleAdder();
    private final Timer latency;
    private final Timer delivery;
    private final Timer laneWait;
    private final Timer laneWork;
    private final Counter finals;
    private final Counter refused;
    private final Counter gaps;
    private final Counter lostRecords;
    private final Counter droppedPartials;
    private final Counter restarts;
    private volatile DoubleSupplier cpuSeconds = () -> 0;
    private volatile Load load = Load.STOPPED;
    private volatile long reportedNanos = System.nanoTime();

    public ServiceMetrics(MeterRegistry registry) {
        this.registry = registry;
        gauge("open.streams", "Streams that hold a decoder", () -> load.openStreams());
        gauge("partitions", "Partitions that are recovered and at work", () -> load.partitions());
        gauge("crowded.partitions", "Partitions whose streams wait for a place", () -> load.crowdedPartitions());
        gauge("buffered.bytes", "Audio and results in memory", () -> load.bufferedBytes());
        gauge("behind.seconds", "Audio that is not yet decoded", () -> load.lag()
                .audioSeconds());
        gauge("lag.records", "Records that are not yet decoded", () -> load.lag()
                .records());
        gauge(
                "lag.seconds",
                "How long the oldest record that is not yet decoded has waited",
                () -> load.lag().ageMillis() / 1000.0);
        gauge("stalled.partitions", "Partitions that an open transaction holds up", () -> load.stalledPartitions());
        gauge("offline.partitions", "Partitions that no broker answers for", () -> load.offlinePartitions());
        gauge("cpu.cost", "CPU seconds of decoding for each second of audio", this::cpuCost);
        FunctionCounter.builder("sonorant.audio.seconds", audioSeconds, DoubleAdder::sum)
                .description("Audio decoded")
                .register(registry);
        FunctionCounter.builder("sonorant.cpu.seconds", this, metrics -> metrics.cpuSeconds.getAsDouble())
                .description("CPU time of decoding")
                .register(registry);
        latency = Timer.builder("sonorant.latency")
                .description("From a record's timestamp until it is decoded and its partials are sent")
                .serviceLevelObjectives(LongStream.of(5, 10, 20, 50, 100, 200, 500, 1000, 5000, 30_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        delivery = timer(DELIVERY, "From a record's timestamp until it is handed to a lane");
        laneWait = timer(LANE_WAIT, "How long a record waits for its lane");
        laneWork = timer(LANE_WORK, "How long a lane works on a record");
        finals = counter("finals", "Finals committed");
        refused = counter("dead.letters", "Records refused, and warnings about streams");
        gaps = counter("gaps", "Gaps reported");
        lostRecords = counter("lost.records", "Records that left the log before they were transcribed");
        droppedPartials = counter("dropped.partials", "Partials that could not be sent at once");
        restarts = counter("partition.restarts", "Times that a partition went back to its last commit");
    }

    public void watchCpu(DoubleSupplier seconds) {
        cpuSeconds = seconds;
    }

    public void report(Load current) {
        reportedNanos = System.nanoTime();
        load = current;
    }

    public void reportStopped() {
        load = Load.STOPPED;
    }

    /** Tells whether the reports keep coming. */
    public boolean isLive() {
        return System.nanoTime() - reportedNanos < STUCK_NANOS;
    }

    public boolean isReady() {
        return load.answered() && isLive();
    }

    public boolean isHealthy() {
        return isReady() && !load.failing();
    }

    public void audioDecoded(double seconds) {
        audioSeconds.add(seconds);
    }

    public void recordDelivered(long timestampMillis) {
        recordAge(delivery, timestampMillis);
    }

    public void recordDecoded(long timestampMillis, long waitNanos, long workNanos) {
        recordAge(latency, timestampMillis);
        laneWait.record(waitNanos, TimeUnit.NANOSECONDS);
        laneWork.record(workNanos, TimeUnit.NANOSECONDS);
    }

    public void finalsCommitted(long count) {
        finals.increment((double) count);
    }

    public void letterCommitted(DeadLetter letter) {
        switch (letter.kind()) {
            case REFUSED, WARNING -> refused.increment();
            case GAP -> gaps.increment();
            case LOSS -> {
                gaps.increment();
                lostRecords.increment((double) letter.records());
            }
        }
    }

    public void partialDropped() {
        droppedPartials.increment();
    }

    public void partitionRestarted() {
        restarts.increment();
    }

    private double cpuCost() {
        return audioSeconds.sum() == 0 ? 0 : cpuSeconds.getAsDouble() / audioSeconds.sum();
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("sonorant." + name, value).description(description).register(registry);
    }

    private Counter counter(String name, String description) {
        return Counter.builder("sonorant." + name).description(description).register(registry);
    }

    private Timer timer(String name, String description) {
        return Timer.builder(name).description(description).register(registry);
    }

    private static void recordAge(Timer timer, long timestampMillis) {
        timer.record(Math.max(0, System.currentTimeMillis() - timestampMillis), TimeUnit.MILLISECONDS);
    }
}
