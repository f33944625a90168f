package org.sonorant.internal.graph;

import java.util.Arrays;
import org.sonorant.internal.language.LanguageModel;

/** The language model's arcs in the order of the prefix tree, so that the best in a branch is a range's least cost. */
public final class LookAheadIndex {
    private static final int COST_BITS = 8;
    private static final int NO_COST = 1 << COST_BITS;
    private static final float NATS_PER_COST = 0.1f;
    private static final int BLOCK = 16;

    private final Branches branches;
    private final int largestFamily;
    private final int[] firstEntries;
    // A leaf, above the rounded cost of its word.
    private final int[] entries;
    private final byte[] leastInBlocks;
    // Nearly every question ends up at the state that all back off to, so its answers are kept.
    private final int lastResort;
    private final float[] lastResortBest;

    LookAheadIndex(LanguageModel language, Vocabulary vocabulary, Branches branches) {
        this.branches = branches;
        firstEntries = new int[language.stateCount() + 1];
        int total = 0;
        for (int arc = language.firstArc(language.stateCount()) - 1; arc >= 0; arc--) {
            total += vocabulary.variantCount(language.arcWord(arc));
        }
        entries = new int[total];
        for (int state = 0; state < language.stateCount(); state++) {
            firstEntries[state + 1] = addState(language, vocabulary, state);
        }
        leastInBlocks = new byte[total / BLOCK];
        for (int block = 0; block < leastInBlocks.length; block++) {
            int least = NO_COST;
            for (int entry = block * BLOCK; entry < (block + 1) * BLOCK; entry++) {
                least = Math.min(least, entries[entry] % NO_COST);
            }
            leastInBlocks[block] = (byte) least;
        }
        int state = language.startState();
        while (language.backoffState(state) != LanguageModel.NONE) {
            state = language.backoffState(state);
        }
        lastResort = state;
        lastResortBest = new float[branches.count()];
        int largest = 0;
        for (int family = 0, size; family < branches.count(); family += size) {
            size = search(lastResort, family, lastResortBest, family);
            largest = Math.max(largest, size);
        }
        largestFamily = largest;
    }

    public int largestFamily() {
        return largestFamily;
    }

    /**
     * Writes, for each branch of a family, about the best log probability among a state's own arcs into it, or negative
     * infinity.
     *
     * @return the size of the family
     */
    public int best(int state, int family, float[] best) {
        if (state != lastResort) {
            return search(state, family, best, 0);
        }
        int size = branches.familySize(family);
        System.arraycopy(lastResortBest, family, best, 0, size);
        return size;
    }

    private int addState(LanguageModel language, Vocabulary vocabulary, int state) {
        int end = firstEntries[state];
        for (int arc = language.firstArc(state); arc < language.firstArc(state + 1); arc++) {
            int word = language.arcWord(arc);
            int cost = Math.max(0, Math.min(NO_COST - 1, (int) (-language.arcLogProbability(arc) / NATS_PER_COST)));
            for (int variant = vocabulary.variantCount(word) - 1; variant >= 0; variant--) {
                entries[end++] = vocabulary.leafOf(word, variant) << COST_BITS | cost;
            }
        }
        Arrays.sort(entries, firstEntries[state], end);
        return end;
    }

    private int search(int state, int family, float[] best, int at) {
        int size = branches.familySize(family);
        int end = firstEntries[state + 1];
        int entry = lowerBound(firstEntries[state], end, branches.start(family) << COST_BITS);
        for (int member = 0; member < size; member++) {
            int limit = branches.end(family + member) << COST_BITS;
            int least = NO_COST;
            while (entry < end && entries[entry] < limit) {
                if ((entry & (BLOCK - 1)) == 0 && entry + BLOCK <= end && entries[entry + BLOCK - 1] < limit) {
                    least = Math.min(least, Byte.toUnsignedInt(leastInBlocks[entry / BLOCK]));
                    entry += BLOCK;
                } else {
                    least = Math.min(least, entries[entry++] & (NO_COST - 1));
                }
            }
            best[at + member] = least == NO_COST ? Float.NEGATIVE_INFINITY : -least * NATS_PER_COST;
        }
        return size;
    }

    private int lowerBound(int from, int to, int key) {
        int count = to - from;
        while (count > 1) {
            int half = count >>> 1;
            from = entries[from + half - 1] < key ? from + half : from;
            count -= half;
        }
        return count == 1 && entries[from] < key ? from + 1 : from;
    }
}
