package org.sonorant.internal.kafka.service;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * What the service does for each stream, beyond its finals.
 *
 * @param keptHeaders the names of the headers that are copied from a stream's first record to its events
 * @param grammars the folder whose files a stream may name
 */
public record StreamSettings(Set<String> keptHeaders, boolean partials, boolean endEvents, Optional<Path> grammars) {
    public static final StreamSettings DEFAULT = new StreamSettings(Set.of(), true, false, Optional.empty());

    public StreamSettings {
        keptHeaders = Set.copyOf(keptHeaders);
        if (keptHeaders.stream().anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("a header to keep needs a name");
        }
    }
}
