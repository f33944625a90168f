package org.sonorant.internal.graph;

import java.util.Arrays;
import org.sonorant.internal.language.LanguageModel;

/**
 * Language-model look-ahead: a cache of the best word probability in a branch, under the full n-gram.
 *
 * <p>Where a state has no arc of its own into a branch, every word there would back off, so the path backs off at
 * once. That changes no score, and lets paths with different histories meet early.
 */
public final class LookAhead {
    private static final int FEWER_STEP_BITS = 2;
    private static final int ASKED_STATE = 0;
    private static final int ASKED_BRANCH = 1;
    private static final int STATE = 2;
    private static final int BEST = 3;
    private static final int TOTAL = 4;
    private static final int FIELDS = 5;

    private final WordScores language;
    private final int entryBits;
    private final int[] entries;
    // A state and a word in one value, then the step that they lead to.
    private final long[] steps;

    /** The thread that had it last. */
    long borrower;

    LookAhead(WordScores language, int entryBits) {
        this.language = language;
        this.entryBits = entryBits;
        entries = new int[FIELDS << entryBits];
        steps = new long[2 << (entryBits - FEWER_STEP_BITS)];
        Arrays.fill(entries, LanguageModel.NONE);
        Arrays.fill(steps, LanguageModel.NONE);
    }

    /** Returns an entry, which holds until the next call. */
    public int find(int state, int branch) {
        int entry = slotOf(state, branch, entryBits) * FIELDS;
        if (entries[entry + ASKED_STATE] != state || entries[entry + ASKED_BRANCH] != branch) {
            compute(entry, state, branch);
        }
        return entry;
    }

    /** Returns the state that the path goes on in. */
    public int state(int entry) {
        return entries[entry + STATE];
    }

    /** Returns the best log probability from that state. */
    public float best(int entry) {
        return Float.intBitsToFloat(entries[entry + BEST]);
    }

    /** Returns {@link #best} plus the weights of backing off to that state. */
    public float total(int entry) {
        return Float.intBitsToFloat(entries[entry + TOTAL]);
    }

    /** Does as {@link LanguageModel#advance}. A path near a word's end asks the same in frame after frame. */
    public long advance(int state, int word) {
        int slot = 2 * slotOf(state, word, entryBits - FEWER_STEP_BITS);
        if (steps[slot] != pair(state, word)) {
            steps[slot] = pair(state, word);
            steps[slot + 1] = language.advance(state, word);
        }
        return steps[slot + 1];
    }

    int entryBits() {
        return entryBits;
    }

    private static long pair(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    private static int slotOf(int first, int second, int bits) {
        return (int) ((pair(first, second) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
    }

    private void compute(int entry, int state, int branch) {
        int next = state;
        float best = language.best(state, branch);
        float total = best;
        int shorter = language.backoffState(state);
        if (shorter != LanguageModel.NONE) {
            int below = find(shorter, branch);
            float backedOff = language.backoffWeight(state) + total(below);
            // The sentence end is in no branch, so a path that may still meet it keeps its state.
            if (best == Float.NEGATIVE_INFINITY && branch != HmmGraph.ALL_WORDS) {
                next = state(below);
                best = best(below);
                total = backedOff;
            } else if (backedOff > best) {
                best = backedOff;
                total = backedOff;
            }
        }
        entries[entry + ASKED_STATE] = state;
        entries[entry + ASKED_BRANCH] = branch;
        entries[entry + STATE] = next;
        entries[entry + BEST] = Float.floatToRawIntBits(best);
        entries[entry + TOTAL] = Float.floatToRawIntBits(total);
    }
}
