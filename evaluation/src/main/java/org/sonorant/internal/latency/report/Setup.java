package org.sonorant.internal.latency.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * How a run came about, which tells whether two can be compared.
 *
 * @param settings by name, in the order to show them
 * @param limits as the user wrote them
 */
public record Setup(
        String version,
        Instant date,
        String machine,
        String model,
        Map<String, String> settings,
        List<String> limits) {}
