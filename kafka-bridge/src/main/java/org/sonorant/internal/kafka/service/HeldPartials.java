package org.sonorant.internal.kafka.service;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.sonorant.internal.kafka.record.StreamEvent;

/**
 * Sends a stream's partials at once, or in bursts while it is behind. A request for each one would cost the brokers and
 * the producer a fifth of what decoding does, just when there is no time to spare.
 */
final class HeldPartials {
    static final int MOST_HELD = 32;

    private final Consumer<StreamEvent> sender;
    private final List<StreamEvent> held = new ArrayList<>();

    HeldPartials(Consumer<StreamEvent> sender) {
        this.sender = sender;
    }

    void add(StreamEvent partial, boolean behind) {
        held.add(partial);
        if (!behind || held.size() == MOST_HELD) {
            release();
        }
    }

    void release() {
        held.forEach(sender);
        held.clear();
    }
}
