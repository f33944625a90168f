package org.sonorant.internal.kafka.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.kafka.record.Hold;
import org.sonorant.internal.kafka.record.SavedStream;

/** The calls of one partition that may be on hold. Most never come back, so they are limited in age and in size. */
final class Holds {
    static final int MOST_BYTES = 2 << 20;

    private static final int OVERHEAD_BYTES = 200;

    private record Held(String stream, byte[] encoded, long heardMillis, boolean redacts) {
        Held(String stream, Hold hold) {
            this(
                    stream,
                    hold.encode(),
                    hold.heardMillis(),
                    hold.opening().options().labels().redactsNumbers());
        }

        int bytes() {
            return OVERHEAD_BYTES + stream.length() + encoded.length;
        }
    }

    // The oldest comes first.
    private final Map<String, Held> held = new LinkedHashMap<>();
    // Where each hold has ended. A replay from before that needs it again.
    private final Map<String, Long> endPositions = new HashMap<>();
    private final QuietLog log;
    private long bytes;

    Holds(Map<String, SavedStream> saved, QuietLog log) {
        this.log = log;
        List<Held> restored = new ArrayList<>();
        for (Map.Entry<String, SavedStream> state : saved.entrySet()) {
            byte[] encoded = state.getValue().hold();
            if (encoded.length > 0) {
                restored.add(new Held(state.getKey(), Hold.decode(encoded)));
            }
        }
        restored.sort(Comparator.comparingLong(Held::heardMillis));
        restored.forEach(this::put);
    }

    void add(String stream, Hold hold, long position) {
        put(new Held(stream, hold));
        while (bytes > MOST_BYTES) {
            // A call that came back without its redaction would show its numbers, so those go last.
            Held oldest = held.values().stream()
                    .filter(one -> !one.redacts)
                    .findFirst()
                    .orElse(held.values().iterator().next());
            remove(oldest.stream, position);
            log.saySeldom(
                    "holds",
                    "so many streams have gone idle that the oldest lose their format, options and headers;"
                            + " end each stream with a null value");
        }
    }

    /** Ends a key's hold with the record before {@code position}, and returns it if there was one. */
    @Nullable
    Hold take(String stream, long position) {
        Held taken = remove(stream, position);
        return taken == null ? null : Hold.decode(taken.encoded());
    }

    /** Ends the holds that no record from this time on could use. */
    void expire(long millis, long position) {
        held.values().stream()
                .filter(one -> millis - one.heardMillis() > Hold.LONGEST.toMillis())
                .toList()
                .forEach(one -> remove(one.stream(), position));
    }

    /** Notes that no replay will start before this offset. */
    void settle(long offset) {
        endPositions.values().removeIf(position -> position <= offset);
    }

    /** Tells whether a key's saved state is needed for its hold. */
    boolean needs(String stream) {
        return held.containsKey(stream) || endPositions.containsKey(stream);
    }

    private void put(Held one) {
        held.put(one.stream(), one);
        bytes += one.bytes();
    }

    private @Nullable Held remove(String stream, long position) {
        Held removed = held.remove(stream);
        if (removed != null) {
            bytes -= removed.bytes();
            endPositions.put(stream, position);
        }
        return removed;
    }
}
