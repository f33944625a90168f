package org.sonorant.internal.graph;

import java.util.Arrays;
import org.sonorant.internal.language.LanguageModel;

/**
 * A cache of the best word probability in a branch, under the full n-gram. A path asks about all branches of
 * a family at once, so they are computed and kept as one row.
 *
 * <p>Where a state has no arc of its own into a branch, every word there would back off, so the path backs off at
 * once. That changes no score, and lets paths with different histories meet early.
 */
public final class LookAhead {
    private static final int SLOT_BITS = 16;
    private static final int STEP_BITS = 13;
    private static final int SLOT_SIZE = 3;
    private static final int ENTRY_SIZE = 3;
    private static final int LEAST_ENTRIES = 1 << 18;

    private final LanguageModel language;
    private final LookAheadIndex index;
    // A state, a family and where their row is.
    private final int[] slots = new int[SLOT_SIZE << SLOT_BITS];
    private final int[] rows;
    private final float[] own;
    // A state and a word in one value, then the step that they lead to.
    private final long[] steps = new long[2 << STEP_BITS];
    private int used;
    /** The thread that had it last. */
    long borrower;

    LookAhead(LanguageModel language, LookAheadIndex index) {
        this.language = language;
        this.index = index;
        Arrays.fill(steps, LanguageModel.NONE);
        own = new float[index.largestFamily()];
        rows = new int[ENTRY_SIZE * Math.max(LEAST_ENTRIES, 64 * own.length)];
        forget();
    }

    /** Returns an entry, which holds until the next call. */
    public int find(int state, int family, int branch) {
        return row(state, family) + (branch - family) * ENTRY_SIZE;
    }

    /** Returns the state that the path goes on in. */
    public int state(int entry) {
        return rows[entry];
    }

    /** Returns the best log probability from that state. */
    public float best(int entry) {
        return Float.intBitsToFloat(rows[entry + 1]);
    }

    /** Returns {@link #best} plus the weights of backing off to that state. */
    public float total(int entry) {
        return Float.intBitsToFloat(rows[entry + 2]);
    }

    /** Does as {@link LanguageModel#advance}. A path near a word's end asks the same in frame after frame. */
    public long advance(int state, int word) {
        int slot = 2 * slotOf(state, word, STEP_BITS);
        if (steps[slot] != pair(state, word)) {
            steps[slot] = pair(state, word);
            steps[slot + 1] = language.advance(state, word);
        }
        return steps[slot + 1];
    }

    private static long pair(int first, int second) {
        return (long) first << Integer.SIZE | second;
    }

    private static int slotOf(int first, int second, int bits) {
        return (int) ((pair(first, second) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - bits));
    }

    private int row(int state, int family) {
        int slot = slotOf(state, family, SLOT_BITS) * SLOT_SIZE;
        if (slots[slot] != state || slots[slot + 1] != family) {
            int row = addRow(state, family);
            slots[slot] = state;
            slots[slot + 1] = family;
            slots[slot + 2] = row;
        }
        return slots[slot + 2];
    }

    private int addRow(int state, int family) {
        int shorter = language.backoffState(state);
        int backedOff = shorter == LanguageModel.NONE ? LanguageModel.NONE : row(shorter, family);
        if (used + own.length * ENTRY_SIZE > rows.length) {
            forget();
            return addRow(state, family);
        }
        int row = used;
        int size = index.best(state, family, own);
        float weight = language.backoffWeight(state);
        for (int member = 0; member < size; member++) {
            int below = backedOff + member * ENTRY_SIZE;
            if (backedOff == LanguageModel.NONE) {
                append(state, own[member], own[member]);
            } else if (own[member] == Float.NEGATIVE_INFINITY && family != StateNetwork.ALL_WORDS) {
                // The sentence end is in no branch, so a path that may still meet it keeps its state instead.
                append(state(below), best(below), weight + total(below));
            } else {
                float best = Math.max(own[member], weight + total(below));
                append(state, best, best);
            }
        }
        return row;
    }

    private void append(int state, float best, float total) {
        rows[used++] = state;
        rows[used++] = Float.floatToRawIntBits(best);
        rows[used++] = Float.floatToRawIntBits(total);
    }

    private void forget() {
        Arrays.fill(slots, LanguageModel.NONE);
        used = 0;
    }
}
