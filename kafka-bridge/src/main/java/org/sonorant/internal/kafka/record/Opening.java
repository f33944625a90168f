package org.sonorant.internal.kafka.record;

import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.sonorant.internal.options.StreamOptions;

/**
 * What a stream's first record has settled.
 *
 * @param kept the headers that its events get
 * @param startedMillis that record's timestamp
 */
public record Opening(StreamOptions options, List<Header> kept, long startedMillis) {
    /** Returns it without the words, the spots and the grammar. */
    public Opening uncustomised() {
        return new Opening(
                new StreamOptions(options.format(), options.channel(), List.of(), List.of(), Optional.empty()),
                kept,
                startedMillis);
    }
}
