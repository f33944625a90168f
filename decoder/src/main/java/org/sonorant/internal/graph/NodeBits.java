package org.sonorant.internal.graph;

/**
 * How an {@link HmmGraph} packs a node's header, and each of its arcs, into one long. Both have a sound, a branch and a
 * number: an arc's is its target, and a header's the count of its arcs, doubled, plus one if an utterance may end there.
 */
final class NodeBits {
    private static final int NUMBER_BITS = 26;
    private static final int BRANCH_BITS = 22;
    private static final int SOUND_BITS = Long.SIZE - NUMBER_BITS - BRANCH_BITS;
    // The kinds of node that take no frame stand in for its sound, and are negative.
    private static final int LOWEST_SOUND = HmmGraph.PAUSE;

    private NodeBits() {}

    static long pack(int sound, int branch, int number) {
        if ((sound - LOWEST_SOUND) >>> SOUND_BITS != 0 || branch >>> BRANCH_BITS != 0 || number >>> NUMBER_BITS != 0) {
            throw new IllegalArgumentException("it has too many tied states or pronunciations for a search graph");
        }
        return ((long) (sound - LOWEST_SOUND) << BRANCH_BITS | branch) << NUMBER_BITS | number;
    }

    static int sound(long bits) {
        return (int) (bits >>> (BRANCH_BITS + NUMBER_BITS)) + LOWEST_SOUND;
    }

    static int branch(long bits) {
        return (int) (bits >>> NUMBER_BITS) & ((1 << BRANCH_BITS) - 1);
    }

    static int number(long bits) {
        return (int) bits & ((1 << NUMBER_BITS) - 1);
    }
}
