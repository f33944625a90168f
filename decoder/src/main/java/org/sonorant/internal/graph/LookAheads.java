package org.sonorant.internal.graph;

import java.util.ArrayList;
import java.util.List;

/**
 * Lends look-ahead caches to searches, a frame at a time. There are then only as many as there are busy threads, and
 * a new stream finds them warm.
 */
public final class LookAheads {
    static final int LARGE_BITS = 15;
    static final int SMALL_BITS = 11;

    private final WordScores language;
    private final List<LookAhead> large = new ArrayList<>();
    // For threads that come while others have been put aside in mid-frame. Each stream of a pipeline may need one.
    private final List<LookAhead> small = new ArrayList<>();
    private int largeToMake;

    LookAheads(WordScores language, int cores) {
        this.language = language;
        largeToMake = cores + 1;
    }

    /** Prefers the one that this thread had last, which its core may still hold. */
    public synchronized LookAhead borrow() {
        if (large.isEmpty() && largeToMake > 0) {
            largeToMake--;
            large.add(new LookAhead(language, LARGE_BITS));
        } else if (large.isEmpty() && small.isEmpty()) {
            small.add(new LookAhead(language, SMALL_BITS));
        }
        List<LookAhead> idle = large.isEmpty() ? small : large;
        long thread = Thread.currentThread().getId();
        int chosen = idle.size() - 1;
        while (chosen > 0 && idle.get(chosen).borrower != thread) {
            chosen--;
        }
        LookAhead cache = idle.remove(chosen);
        cache.borrower = thread;
        return cache;
    }

    public synchronized void giveBack(LookAhead cache) {
        (cache.entryBits() == LARGE_BITS ? large : small).add(cache);
    }
}
