package org.sonorant.internal.search;

import java.util.Arrays;
import org.sonorant.internal.graph.LookAheadIndex;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.graph.StateNetwork;
import org.sonorant.internal.language.LanguageModel;

/**
 * One stream's cache of the best word probability in a branch, under the full n-gram.
 *
 * <p>Where a state has no arc of its own into a branch, every word there would back off, so the path backs off at
 * once. That changes no score, and lets paths with different histories meet early.
 */
final class LookAhead {
    private static final int ENTRIES = 1 << 15;
    private static final int FIELDS = 5;

    private final LanguageModel language;
    private final LookAheadIndex index;
    private final int[] cache = new int[ENTRIES * FIELDS];

    LookAhead(SearchGraph graph) {
        language = graph.language();
        index = graph.lookAhead();
        Arrays.fill(cache, LanguageModel.NONE);
    }

    /** Returns an entry, which holds until the next call. */
    int find(int state, int branch) {
        int entry = (Paths.hash(state, branch) & (ENTRIES - 1)) * FIELDS;
        if (cache[entry] != state || cache[entry + 1] != branch) {
            fill(entry, state, branch);
        }
        return entry;
    }

    /** Returns the state that the path goes on in. */
    int state(int entry) {
        return cache[entry + 2];
    }

    /** Returns the best log probability from that state. */
    float best(int entry) {
        return Float.intBitsToFloat(cache[entry + 3]);
    }

    /** Returns {@link #best} plus the weights of backing off to that state. */
    float total(int entry) {
        return Float.intBitsToFloat(cache[entry + 4]);
    }

    private void fill(int entry, int state, int branch) {
        int kept = state;
        float weight = 0;
        float best = index.best(state, branch);
        // The sentence end is in no branch, so a path that may still meet it keeps its state.
        while (best == Float.NEGATIVE_INFINITY
                && branch != StateNetwork.ALL_WORDS
                && language.backoffState(kept) != LanguageModel.NONE) {
            weight += language.backoffWeight(kept);
            kept = language.backoffState(kept);
            best = index.best(kept, branch);
        }
        int shorter = language.backoffState(kept);
        if (shorter != LanguageModel.NONE) {
            best = Math.max(best, language.backoffWeight(kept) + total(find(shorter, branch)));
        }
        cache[entry] = state;
        cache[entry + 1] = branch;
        cache[entry + 2] = kept;
        cache[entry + 3] = Float.floatToRawIntBits(best);
        cache[entry + 4] = Float.floatToRawIntBits(weight + best);
    }
}
