package org.sonorant.internal.rig;

import java.time.Duration;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** Waits for conditions, with a limit that only a hang reaches, however busy the machine is. */
public final class Patience {
    static final Duration LIMIT = Duration.ofSeconds(Long.getLong("sonorant.patience.seconds", 300));

    private Patience() {}

    public static void await(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .until(condition);
    }
}
