package org.sonorant.internal.latency.measure;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.sonorant.internal.latency.replay.ReplayPlan;
import org.sonorant.internal.latency.replay.Route;
import org.sonorant.internal.latency.replay.Script;

/**
 * A measurement with its verdict.
 *
 * @param failures a line for each limit that was not met
 * @param capacity the most streams that met the limits, if that was sought; the measurement is then of so many, or of one
 */
public record Outcome(Measurement measurement, List<String> failures, OptionalInt capacity) {
    public static Outcome of(Route route, List<Script> scripts, ReplayPlan plan, List<Gate> gates)
            throws IOException, InterruptedException {
        Measurement measurement = Measurement.run(route, scripts, plan);
        return new Outcome(measurement, Gate.failures(gates, measurement), OptionalInt.empty());
    }

    /** Seeks the capacity from the plan's streams on. {@code progress} gets a line for each trial. */
    public static Outcome atCapacity(
            Route route, List<Script> scripts, ReplayPlan plan, List<Gate> gates, Consumer<String> progress)
            throws IOException, InterruptedException {
        Map<Integer, Outcome> trials = new HashMap<>();
        int most = Capacity.find(plan.streams(), streams -> {
            Outcome trial = of(route, scripts, plan.withStreams(streams), gates);
            trials.put(streams, trial);
            boolean passed = trial.failures().isEmpty();
            progress.accept("streams " + streams + ": " + (passed ? "passed" : String.join("; ", trial.failures())));
            return passed;
        });
        Outcome shown = Objects.requireNonNull(trials.get(Math.max(1, most)));
        return new Outcome(shown.measurement(), shown.failures(), OptionalInt.of(most));
    }
}
