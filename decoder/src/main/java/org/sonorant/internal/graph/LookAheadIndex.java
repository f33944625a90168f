package org.sonorant.internal.graph;

import java.util.Arrays;
import org.sonorant.internal.language.LanguageModel;

/** The language model's arcs in the order of the prefix tree, so that the best in a branch is a range's least cost. */
public final class LookAheadIndex {
    private static final int COST_BITS = 8;
    private static final int NO_COST = 1 << COST_BITS;
    private static final float NATS_PER_COST = 0.1f;
    private static final int BLOCK = 16;
    private static final int RANGE_SIZE = 3;

    // For each branch: its first leaf, the end of its leaves, and the size of its family.
    private final int[] ranges;
    private final int largestFamily;
    private final int[] firstEntries;
    // A leaf, above the rounded cost of its word.
    private final int[] entries;
    private final byte[] leastInBlocks;
    // Nearly every question ends up at the state that all back off to, so its answers are kept.
    private final int lastResort;
    private final float[] lastResortBest;

    LookAheadIndex(LanguageModel language, Vocabulary vocabulary, Branches branches) {
        ranges = new int[RANGE_SIZE * branches.count()];
        for (int branch = 0; branch < branches.count(); branch++) {
            ranges[RANGE_SIZE * branch] = branches.start(branch) << COST_BITS;
            ranges[RANGE_SIZE * branch + 1] = branches.end(branch) << COST_BITS;
            ranges[RANGE_SIZE * branches.family(branch) + 2]++;
        }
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
            leastInBlocks[block] = (byte) leastOfEntries(block * BLOCK, (block + 1) * BLOCK);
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
        int size = ranges[RANGE_SIZE * family + 2];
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
        int size = ranges[RANGE_SIZE * family + 2];
        int end = firstEntries[state + 1];
        int entry = lowerBound(firstEntries[state], end, ranges[RANGE_SIZE * family]);
        for (int member = 0; member < size; member++) {
            int next = gallop(entry, end, ranges[RANGE_SIZE * (family + member) + 1]);
            int least = leastCost(entry, next);
            entry = next;
            best[at + member] = least == NO_COST ? Float.NEGATIVE_INFINITY : -least * NATS_PER_COST;
        }
        return size;
    }

    private int leastCost(int from, int to) {
        int firstBlock = (from + BLOCK - 1) / BLOCK;
        int endBlock = to / BLOCK;
        if (firstBlock >= endBlock) {
            return leastOfEntries(from, to);
        }
        int least = Math.min(leastOfEntries(from, firstBlock * BLOCK), leastOfEntries(endBlock * BLOCK, to));
        for (int block = firstBlock; block < endBlock; block++) {
            least = Math.min(least, Byte.toUnsignedInt(leastInBlocks[block]));
        }
        return least;
    }

    private int leastOfEntries(int from, int to) {
        int least = NO_COST;
        for (int entry = from; entry < to; entry++) {
            least = Math.min(least, entries[entry] & (NO_COST - 1));
        }
        return least;
    }

    /** Does as {@link #lowerBound}, and is quicker where the answer is near the start. */
    private int gallop(int from, int to, int key) {
        int step = 1;
        for (; from + step <= to && entries[from + step - 1] < key; step *= 2) {
            from += step;
        }
        return lowerBound(from, Math.min(to, from + step - 1), key);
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
