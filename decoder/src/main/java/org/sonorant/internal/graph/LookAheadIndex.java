package org.sonorant.internal.graph;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.language.LanguageModel;

/** Finds the best arc into a branch. The language model's arcs are in the order of the prefix tree, so that is a range. */
final class LookAheadIndex implements WordScores {
    private static final int NO_COST = 1 << Byte.SIZE;
    private static final float NATS_PER_COST = 0.1f;
    private static final int BLOCK = 16;
    private static final int LEAF_BITS = 24;
    private static final int LEAF_MASK = (1 << LEAF_BITS) - 1;

    private final LanguageModel language;
    // From the lowest bits up: each branch's first leaf, its end, and its cost in the last resort.
    private final long[] branches;
    private final byte[] leastInBlocks;
    // Nearly every question ends up at the state that all back off to, so its answers are kept.
    private final int lastResort;

    private LookAheadIndex(LanguageModel language, long[] branches, byte[] leastInBlocks) {
        this.language = language;
        this.branches = branches;
        this.leastInBlocks = leastInBlocks;
        int state = language.startState();
        while (language.backoffState(state) != LanguageModel.NONE) {
            state = language.backoffState(state);
        }
        lastResort = state;
    }

    static LookAheadIndex build(LanguageModel language, Branches ranges) {
        long[] branches = new long[ranges.count()];
        byte[] blocks = new byte[language.firstArc(language.stateCount()) / BLOCK];
        LookAheadIndex index = new LookAheadIndex(language, branches, blocks);
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = (byte) index.leastOfArcs(block * BLOCK, (block + 1) * BLOCK);
        }
        for (int branch = 0; branch < ranges.count(); branch++) {
            branches[branch] = (long) ranges.end(branch) << LEAF_BITS | ranges.start(branch);
            branches[branch] |= (long) index.search(index.lastResort, branches[branch]) << (2 * LEAF_BITS);
        }
        return index;
    }

    static LookAheadIndex readFrom(LanguageModel language, BinaryReader in) {
        return new LookAheadIndex(language, in.readLongs(), in.readBytes());
    }

    void writeTo(BinaryWriter out) {
        out.writeLongs(branches);
        out.writeBytes(leastInBlocks);
    }

    LanguageModel language() {
        return language;
    }

    int branchCount() {
        return branches.length;
    }

    @Override
    public int startState() {
        return language.startState();
    }

    @Override
    public int backoffState(int state) {
        return language.backoffState(state);
    }

    @Override
    public float backoffWeight(int state) {
        return language.backoffWeight(state);
    }

    @Override
    public long advance(int state, int word) {
        return language.advance(state, word);
    }

    @Override
    public float endLogProbability(int state) {
        return language.endLogProbability(state);
    }

    @Override
    public float best(int state, int branch) {
        int cost = state == lastResort ? (int) (branches[branch] >>> (2 * LEAF_BITS)) : search(state, branches[branch]);
        return cost == NO_COST ? Float.NEGATIVE_INFINITY : -cost * NATS_PER_COST;
    }

    private int search(int state, long branch) {
        int end = language.firstArc(state + 1);
        int from = language.firstArcFrom(language.firstArc(state), end, (int) branch & LEAF_MASK);
        int to = gallop(from, end, (int) (branch >>> LEAF_BITS) & LEAF_MASK);
        return from == to ? NO_COST : leastCost(from, to);
    }

    private int leastCost(int from, int to) {
        int firstBlock = (from + BLOCK - 1) / BLOCK;
        int endBlock = to / BLOCK;
        if (firstBlock >= endBlock) {
            return leastOfArcs(from, to);
        }
        int least = Math.min(leastOfArcs(from, firstBlock * BLOCK), leastOfArcs(endBlock * BLOCK, to));
        for (int block = firstBlock; block < endBlock; block++) {
            least = Math.min(least, Byte.toUnsignedInt(leastInBlocks[block]));
        }
        return least;
    }

    private int leastOfArcs(int from, int to) {
        int least = NO_COST - 1;
        for (int arc = from; arc < to; arc++) {
            least = Math.min(least, (int) (language.arcLogProbability(arc) * (-1 / NATS_PER_COST)));
        }
        return Math.max(0, least);
    }

    /** Does as {@link LanguageModel#firstArcFrom}, and is quicker where the answer is near the start. */
    private int gallop(int from, int to, int leaf) {
        int step = 1;
        for (; from + step <= to && language.arcWord(from + step - 1) < leaf; step *= 2) {
            from += step;
        }
        return language.firstArcFrom(from, Math.min(to, from + step - 1), leaf);
    }
}
