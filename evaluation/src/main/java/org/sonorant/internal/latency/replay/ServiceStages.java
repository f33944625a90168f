package org.sonorant.internal.latency.replay;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.cumulative.CumulativeTimer;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.core.instrument.distribution.pause.PauseDetector;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.TimeUnit;
import org.sonorant.internal.kafka.metrics.ServiceMetrics;
import org.sonorant.internal.pipeline.StageWatch;

/** Hands each timing of a service's stages to a watch, where a usual registry would keep only their sum. */
final class ServiceStages extends SimpleMeterRegistry {
    static final String BROKER = "broker";
    static final String LANE = "lane";

    // A lane times a record's wait and then its work.
    private final ThreadLocal<long[]> laneWait = ThreadLocal.withInitial(() -> new long[1]);
    private volatile StageWatch watch = StageWatch.NONE;

    void reportTo(StageWatch stages) {
        watch = stages;
    }

    @Override
    protected Timer newTimer(Meter.Id id, DistributionStatisticConfig statistics, PauseDetector pauses) {
        return new CumulativeTimer(id, clock, statistics, pauses, getBaseTimeUnit()) {
            @Override
            protected void recordNonNegative(long amount, TimeUnit unit) {
                switch (id.getName()) {
                    case ServiceMetrics.DELIVERY -> watch.passed(BROKER, unit.toNanos(amount), StageWatch.UNKNOWN);
                    case ServiceMetrics.LANE_WAIT -> laneWait.get()[0] = unit.toNanos(amount);
                    case ServiceMetrics.LANE_WORK -> watch.passed(LANE, laneWait.get()[0], unit.toNanos(amount));
                    default -> {}
                }
            }
        };
    }
}
