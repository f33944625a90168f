package org.sonorant.internal.language;

import java.util.Arrays;

/**
 * Gives an n-gram's words new ids, several or none for each. Every id of a word gets its probabilities, and only the
 * first leads on to longer histories. The histories of a word without an id go with it.
 */
final class Renumbering {
    private final NgramModel old;
    private final PackedNgrams from;
    private final int[][] ids;
    private final int[] wordOfId;
    private final WordList words;
    // The old number of each new state, in the order in which the new arcs open them.
    private final int[] oldStates;
    // Where each word of the state in hand leads.
    private final int[] opened;
    private final int[] firstArcs;
    private final int[] arcs;
    private final long[] opensState;
    private int stateCount = PackedNgrams.FIRST_OPENED_STATE;

    /** Takes the new ids of each word. Together they are all numbers from 0 up to some count. */
    Renumbering(NgramModel old, PackedNgrams from, int[][] ids) {
        this.old = old;
        this.from = from;
        this.ids = ids;
        wordOfId = new int[Arrays.stream(ids).mapToInt(own -> own.length).sum()];
        if (wordOfId.length > NgramModel.MAX_WORDS) {
            throw new IllegalArgumentException("its words have more than " + NgramModel.MAX_WORDS + " pronunciations");
        }
        for (int word = 0; word < ids.length; word++) {
            for (int id : ids[word]) {
                wordOfId[id] = word;
            }
        }
        words = WordList.of(Arrays.stream(wordOfId).mapToObj(from.words()::get).toList());
        int arcCount = 0;
        for (int arc = 0; arc < from.arcs().length; arc++) {
            arcCount += ids[from.word(arc)].length;
        }
        oldStates = new int[from.stateCount()];
        oldStates[PackedNgrams.SENTENCE_START] = PackedNgrams.SENTENCE_START;
        opened = new int[ids.length];
        firstArcs = new int[from.stateCount() + 1];
        arcs = new int[arcCount];
        opensState = PackedNgrams.bitsFor(arcCount);
    }

    NgramModel run() {
        for (int state = 0; state < stateCount; state++) {
            firstArcs[state + 1] = copyArcs(oldStates[state], firstArcs[state]);
            openStates(firstArcs[state], firstArcs[state + 1]);
        }
        PackedNgrams packed = new PackedNgrams(
                words,
                from.probabilities(),
                from.backoffs(),
                cut(firstArcs, stateCount + 1),
                cut(arcs, firstArcs[stateCount]),
                opensState,
                inNewOrder(from.backoffCodes()),
                inNewOrder(from.endCodes()));
        // Both models are in memory now, so the links take the room of the old numbers.
        return NgramModel.linked(packed, cut(oldStates, stateCount));
    }

    private char[] inNewOrder(char[] codes) {
        char[] ordered = new char[stateCount];
        for (int state = 0; state < stateCount; state++) {
            ordered[state] = codes[oldStates[state]];
        }
        return ordered;
    }

    private int copyArcs(int oldState, int first) {
        int end = first;
        for (int arc = old.firstArc(oldState); arc < old.firstArc(oldState + 1); arc++) {
            opened[from.word(arc)] = old.openedState(arc);
            for (int id : ids[from.word(arc)]) {
                arcs[end++] = id << PackedNgrams.CODE_BITS | (from.arcs()[arc] & PackedNgrams.CODE_MASK);
            }
        }
        Arrays.sort(arcs, first, end);
        return end;
    }

    private void openStates(int first, int end) {
        for (int arc = first; arc < end; arc++) {
            int id = arcs[arc] >>> PackedNgrams.CODE_BITS;
            int word = wordOfId[id];
            if (opened[word] != LanguageModel.NONE && ids[word][0] == id) {
                opensState[arc >>> 6] |= 1L << arc;
                oldStates[stateCount++] = opened[word];
            }
        }
    }

    private static int[] cut(int[] values, int length) {
        return values.length == length ? values : Arrays.copyOf(values, length);
    }
}
