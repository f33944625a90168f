package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.NO_END;
import static org.sonorant.internal.language.PackedNgrams.ROOT;
import static org.sonorant.internal.language.PackedNgrams.SENTENCE_START;

import java.util.Arrays;

/**
 * Gives an n-gram's words new ids, several or none for each. Every id of a word gets its probabilities, and only the
 * first leads on to longer histories. The histories of a word without an id go with it.
 */
final class Renumbering {
    private final NgramModel old;
    private final PackedNgrams from;
    private final int[][] ids;
    private final WordList words;
    // The old number of each new state, in the order in which the new arcs open them.
    private final int[] oldStates;
    // The arcs of the state in hand: each one's new value, above one more than the old state that it opens.
    private final long[] unsorted;
    private final PackedInts firstArcs;
    private final PackedInts arcs;
    private final int[] orderStarts;
    private final long[] opensState;
    private int stateCount = PackedNgrams.FIRST_OPENED_STATE;
    private int arcCount;
    private int lastOpeningArc;

    /** Takes the new ids of each word. Together they are all numbers from 0 up to some count. */
    Renumbering(NgramModel old, PackedNgrams from, int[][] ids) {
        this.old = old;
        this.from = from;
        this.ids = ids;
        int[] idCounts = Arrays.stream(ids).mapToInt(own -> own.length).toArray();
        int[] wordOfId = new int[Arrays.stream(idCounts).sum()];
        if (wordOfId.length > NgramModel.MAX_WORDS) {
            throw new IllegalArgumentException("its words have more than " + NgramModel.MAX_WORDS + " pronunciations");
        }
        for (int word = 0; word < ids.length; word++) {
            for (int id : ids[word]) {
                wordOfId[id] = word;
            }
        }
        words = WordList.of(Arrays.stream(wordOfId).mapToObj(from.words()::get).toList());
        int mostArcs = arcsWith(idCounts);
        oldStates = new int[from.stateCount()];
        oldStates[SENTENCE_START] = SENTENCE_START;
        unsorted = new long[wordOfId.length];
        firstArcs = PackedInts.zeros(from.stateCount() + 1, mostArcs);
        arcs = PackedInts.zeros(mostArcs, Math.max(1, wordOfId.length) * Codebook.SIZE - 1);
        orderStarts = new int[from.order()];
        opensState = PackedNgrams.bitsFor(mostArcs);
    }

    CompactNgram run() {
        for (int state = 0; state < stateCount; state++) {
            copyArcs(oldStates[state]);
            firstArcs.fill(state + 1, arcCount);
            for (int longer = from.historyLength(oldStates[state]) + 1; longer < orderStarts.length; longer++) {
                orderStarts[longer] = arcCount;
            }
        }
        return new CompactNgram(
                words,
                from.probabilities(),
                from.backoffs(),
                Arrays.copyOf(opensState, lastOpeningArc / Long.SIZE + 1),
                new CompactNgram.Arcs(arcs, orderStarts),
                new CompactNgram.States(
                        stateCount,
                        firstArcs,
                        backoffStates(),
                        PackedInts.of(stateCount, from.backoffs().length - 1, this::backoffCode),
                        PackedInts.of(stateCount, from.probabilities().length, this::endCode)));
    }

    private int arcsWith(int[] idCounts) {
        int count = 0;
        for (int arc = 0; arc < from.arcs().length; arc++) {
            count += idCounts[from.word(arc)];
        }
        return count;
    }

    private void copyArcs(int oldState) {
        int count = 0;
        for (int arc = old.firstArc(oldState), end = old.firstArc(oldState + 1); arc < end; arc++) {
            int opens = old.openedState(arc) + 1;
            for (int id : ids[from.word(arc)]) {
                long value = (long) id << Codebook.BITS | (from.arcs()[arc] & (Codebook.SIZE - 1));
                unsorted[count++] = value << Integer.SIZE | opens;
                opens = 0;
            }
        }
        Arrays.sort(unsorted, 0, count);
        for (int index = 0; index < count; index++) {
            addArc((int) (unsorted[index] >>> Integer.SIZE), (int) unsorted[index] - 1);
        }
    }

    private void addArc(int value, int opened) {
        if (opened != LanguageModel.NONE) {
            opensState[arcCount >>> 6] |= 1L << arcCount;
            oldStates[stateCount++] = opened;
            lastOpeningArc = arcCount;
        }
        arcs.fill(arcCount++, value);
    }

    /** A history that stays has only words with ids, so the shorter one that it backs off to stays too. */
    private PackedInts backoffStates() {
        PackedInts newStates = PackedInts.zeros(from.stateCount(), stateCount);
        for (int state = 0; state < stateCount; state++) {
            newStates.fill(oldStates[state], state);
        }
        return PackedInts.of(
                stateCount,
                stateCount,
                state -> state == ROOT ? ROOT : newStates.get(old.backoffState(oldStates[state])));
    }

    private int backoffCode(int state) {
        return from.backoffCodes()[oldStates[state]];
    }

    private int endCode(int state) {
        char code = from.endCodes()[oldStates[state]];
        return code == NO_END ? 0 : code + 1;
    }
}
