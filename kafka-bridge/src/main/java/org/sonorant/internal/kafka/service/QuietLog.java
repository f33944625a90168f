package org.sonorant.internal.kafka.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** The service's log. What can happen thousands of times gets a line now and then, and metrics count the rest. */
final class QuietLog {
    private static final long PAUSE_NANOS = Duration.ofSeconds(30).toNanos();

    private final Consumer<String> lines;
    private final Map<String, Long> lastSaid = new HashMap<>();

    QuietLog(Consumer<String> lines) {
        this.lines = lines;
    }

    synchronized void say(String line) {
        lines.accept(line);
    }

    synchronized void saySeldom(String subject, String line) {
        long now = System.nanoTime();
        Long last = lastSaid.get(subject);
        if (last == null || now - last >= PAUSE_NANOS) {
            lastSaid.put(subject, now);
            say(line);
        }
    }
}
