package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.FIRST_OPENED_STATE;
import static org.sonorant.internal.language.PackedNgrams.ROOT;
import static org.sonorant.internal.language.PackedNgrams.SENTENCE_START;

/**
 * How an n-gram reads words, however its arcs are stored. Its states are only the histories that change some
 * probability, so paths whose older words no longer matter meet in one state. They are numbered in the order of the
 * arcs that open them, so an arc needs one bit for its target and no pointer.
 */
abstract sealed class BackoffNgram implements LanguageModel permits NgramModel, CompactNgram {
    /** A bit for each arc. */
    final RankedBits opensState;

    BackoffNgram(long[] opensState) {
        this.opensState = new RankedBits(opensState);
    }

    /** Tells whether a state has its own probability for the sentence end. */
    abstract boolean predictsEnd(int state);

    /** Returns that probability. */
    abstract float ownEndLogProbability(int state);

    @Override
    public final int startState() {
        boolean matters = firstArc(SENTENCE_START) < firstArc(SENTENCE_START + 1)
                || predictsEnd(SENTENCE_START)
                || backoffWeight(SENTENCE_START) != 0;
        return matters ? SENTENCE_START : ROOT;
    }

    @Override
    public final long advance(int state, int word) {
        float weight = 0;
        int arc = findArc(state, word);
        while (arc == NONE) {
            weight += backoffWeight(state);
            state = backoffState(state);
            arc = findArc(state, word);
        }
        int next = openedState(arc);
        return LanguageModel.step(
                next != NONE ? next : stateAfter(backoffState(state), word), weight + arcLogProbability(arc));
    }

    @Override
    public final float endLogProbability(int state) {
        float weight = 0;
        for (; !predictsEnd(state); state = backoffState(state)) {
            weight += backoffWeight(state);
        }
        return weight + ownEndLogProbability(state);
    }

    /** Returns the state of an arc's history and word together, or {@link #NONE}. */
    final int openedState(int arc) {
        return opensState.isSet(arc) ? FIRST_OPENED_STATE + opensState.rank(arc) : NONE;
    }

    /** Returns the longest suffix of a history and a word that is a state. */
    final int stateAfter(int state, int word) {
        for (; state != NONE; state = backoffState(state)) {
            int arc = findArc(state, word);
            int next = arc == NONE ? NONE : openedState(arc);
            if (next != NONE) {
                return next;
            }
        }
        return ROOT;
    }

    private int findArc(int state, int word) {
        if (state == ROOT) {
            return word;
        }
        int first = firstArc(state);
        // Words rise with the arcs, so a word is no further in than its id. That shortens the search for low ones.
        int end = first + Math.min(firstArc(state + 1) - first, word + 1);
        int arc = firstArcFrom(first, end, word);
        return arc < end && arcWord(arc) == word ? arc : NONE;
    }
}
