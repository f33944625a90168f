package org.sonorant.internal.language;

import java.util.List;

/**
 * The flat arrays of a quantised n-gram. State 0 is the empty history and state 1 the sentence start. The others are
 * numbered in the order of the arcs that open them.
 *
 * <p>A code is an index into {@code probabilities} or {@code backoffs}, which hold one codebook after another: the
 * one at n serves the states whose history has n symbols.
 *
 * @param arcs each arc's word, above the code of its probability
 * @param opensState one bit for each arc, set where history and word together are a state
 * @param endCodes the code of each state's sentence end, or {@link #NO_END} where that backs off
 */
record PackedNgrams(
        List<String> words,
        float[] probabilities,
        float[] backoffs,
        int[] firstArcs,
        int[] arcs,
        long[] opensState,
        char[] backoffCodes,
        char[] endCodes) {
    static final int ROOT = 0;
    static final int SENTENCE_START = 1;
    static final int FIRST_OPENED_STATE = 2;
    static final int CODE_BITS = 11;
    static final int CODE_MASK = (1 << CODE_BITS) - 1;
    static final char NO_END = Character.MAX_VALUE;

    int order() {
        return probabilities.length / Codebook.SIZE;
    }

    int stateCount() {
        return endCodes.length;
    }

    boolean opens(int arc) {
        return (opensState[arc >>> 6] >>> arc & 1) != 0;
    }

    int word(int arc) {
        return arcs[arc] >>> CODE_BITS;
    }

    int historyLength(int state) {
        return backoffCodes[state] >>> Codebook.BITS;
    }

    static long[] bitsFor(int arcCount) {
        return new long[arcCount / Long.SIZE + 1];
    }
}
