package org.sonorant.internal.latency.measure;

import java.io.IOException;
import org.sonorant.internal.latency.replay.ReplayPlan;

/** Finds the most streams that pass a trial, by doubling and then halving the doubt. */
public final class Capacity {
    /** Runs so many streams, and tells whether they met the limits. */
    public interface Trial {
        boolean passes(int streams) throws IOException, InterruptedException;
    }

    private Capacity() {}

    /** Returns 0 if even one stream fails. */
    public static int find(int first, Trial trial) throws IOException, InterruptedException {
        int passed = 0;
        int failed = ReplayPlan.MOST_STREAMS + 1;
        for (int streams = first; failed - passed > 1; ) {
            if (trial.passes(streams)) {
                passed = streams;
            } else {
                failed = streams;
            }
            streams = failed > ReplayPlan.MOST_STREAMS
                    ? Math.min(2 * passed, ReplayPlan.MOST_STREAMS)
                    : (passed + failed) / 2;
        }
        return passed;
    }
}
