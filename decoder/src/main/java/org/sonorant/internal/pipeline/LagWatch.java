package org.sonorant.internal.pipeline;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Warns of a machine that can't keep up with live audio, long before any is lost. */
final class LagWatch {
    private static final int MOST_GROWTH_SECONDS = 3;
    private static final AtomicBoolean HAS_LOGGED = new AtomicBoolean();

    private final Consumer<String> warnings;
    // What is said while the model loads waits too, so only growth counts.
    private double leastSeconds = Double.POSITIVE_INFINITY;
    private boolean hasWarned;

    /** Makes one that logs, once in a process. */
    LagWatch() {
        this(line -> {
            if (!HAS_LOGGED.getAndSet(true)) {
                System.getLogger(LagWatch.class.getName()).log(System.Logger.Level.WARNING, line);
            }
        });
    }

    LagWatch(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Takes how much audio waits to be recognised. */
    void waiting(double seconds) {
        leastSeconds = Math.min(leastSeconds, seconds);
        if (!hasWarned && seconds - leastSeconds >= MOST_GROWTH_SECONDS) {
            hasWarned = true;
            warnings.accept("this machine can't keep up with the live audio, and has fallen " + MOST_GROWTH_SECONDS
                    + " s behind; --mode fast is lighter, and --model english the lightest");
        }
    }
}
