package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.ROOT;
import static org.sonorant.internal.language.PackedNgrams.SENTENCE_START;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives an n-gram's words new ids, several or none for each. Every id of a word gets its probabilities, and only the
 * first leads on to longer histories. The histories of a word without an id go with it.
 */
final class Renumbering {
    private final NgramModel old;
    private final PackedNgrams from;
    // The new ids of all words end to end, and where each word's start.
    private final int[] ids;
    private final int[] firstIds;
    private final WordList words;
    // The old number of each new state, in the order in which the new arcs open them.
    private final int[] oldStates;
    // The ids of the state in hand, and the old arc of each. That is complemented for all but a word's first id.
    private final IdQueue unsorted;
    private final int[] oldArcs;
    private final PackedInts firstArcs;
    private final PackedInts arcs;
    private final int[] orderStarts;
    private final long[] opensState;
    private int stateCount = PackedNgrams.FIRST_OPENED_STATE;
    private int arcCount;
    private int lastOpeningArc;

    /** Takes the new ids of each word. Together they are all numbers from 0 up to some count. */
    Renumbering(NgramModel old, PackedNgrams from, int[][] idsOfWords) {
        this.old = old;
        this.from = from;
        firstIds = new int[idsOfWords.length + 1];
        for (int word = 0; word < idsOfWords.length; word++) {
            firstIds[word + 1] = firstIds[word] + idsOfWords[word].length;
        }
        ids = new int[firstIds[idsOfWords.length]];
        if (ids.length > NgramModel.MAX_WORDS) {
            throw new IllegalArgumentException("its words have more than " + NgramModel.MAX_WORDS + " pronunciations");
        }
        int[] wordOfId = new int[ids.length];
        for (int word = 0, at = 0; word < idsOfWords.length; word++) {
            for (int id : idsOfWords[word]) {
                wordOfId[id] = word;
                ids[at++] = id;
            }
        }
        words = WordList.of(Arrays.stream(wordOfId).mapToObj(from.words()::get));
        int mostArcs = arcsOfAllIds();
        oldStates = new int[from.stateCount()];
        oldStates[SENTENCE_START] = SENTENCE_START;
        unsorted = new IdQueue(ids.length);
        oldArcs = new int[ids.length];
        firstArcs = PackedInts.zeros(from.stateCount() + 1, mostArcs);
        arcs = PackedInts.zeros(mostArcs, Math.max(1, ids.length) * Codebook.SIZE - 1);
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
                states());
    }

    private CompactNgram.States states() {
        RankedBits predictEnd = RankedBits.of(stateCount, state -> old.predictsEnd(oldStates[state]));
        int[] ending = IntStream.range(0, stateCount).filter(predictEnd::isSet).toArray();
        return new CompactNgram.States(
                stateCount,
                firstArcs,
                backoffStates(),
                PackedInts.of(stateCount, from.backoffs().length - 1, state -> from.backoffCodes()[oldStates[state]]),
                predictEnd,
                PackedInts.of(ending.length, from.probabilities().length - 1, rank -> from.endCodes()[
                        oldStates[ending[rank]]]));
    }

    private int arcsOfAllIds() {
        int count = 0;
        for (int arc = 0; arc < from.arcs().length; arc++) {
            count += firstIds[from.word(arc) + 1] - firstIds[from.word(arc)];
        }
        return count;
    }

    private void copyArcs(int oldState) {
        int count = 0;
        for (int arc = old.firstArc(oldState), end = old.firstArc(oldState + 1); arc < end; arc++) {
            int word = from.word(arc);
            for (int at = firstIds[word], marked = arc; at < firstIds[word + 1]; at++, marked = ~arc, count++) {
                unsorted.add(ids[at]);
                oldArcs[ids[at]] = marked;
            }
        }
        for (; count > 0; count--) {
            int id = unsorted.takeLowest();
            int arc = Math.max(oldArcs[id], ~oldArcs[id]);
            addArc(
                    id << Codebook.BITS | (from.arcs()[arc] & (Codebook.SIZE - 1)),
                    arc == oldArcs[id] ? old.openedState(arc) : LanguageModel.NONE);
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
}
