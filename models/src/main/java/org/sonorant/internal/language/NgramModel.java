package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.CODE_BITS;
import static org.sonorant.internal.language.PackedNgrams.CODE_MASK;
import static org.sonorant.internal.language.PackedNgrams.FIRST_OPENED_STATE;
import static org.sonorant.internal.language.PackedNgrams.NO_END;
import static org.sonorant.internal.language.PackedNgrams.ROOT;
import static org.sonorant.internal.language.PackedNgrams.SENTENCE_START;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.text.InputFile;
import org.sonorant.internal.text.TextFile;

/**
 * A quantised back-off n-gram. Its states are only the histories that change some probability, so paths whose older
 * words no longer matter meet in one state.
 */
public final class NgramModel implements LanguageModel {
    public static final FileFormat FORMAT = new FileFormat("NGRM", 1);
    public static final int MAX_ORDER = 1 << (CODE_BITS - Codebook.BITS);
    public static final int MAX_WORDS = 1 << (Integer.SIZE - 1 - CODE_BITS);

    /** The state that all others back off to in the end. It has an arc for every word. */
    public static final int EMPTY_HISTORY = ROOT;

    private static final int HEADER_BYTES = 8;

    private final PackedNgrams packed;
    private final int[] firstArcs;
    private final int[] arcs;
    private final long[] opensState;
    private final float[] probabilities;

    /** For each 64 arcs, the state that the first opening arc among them leads to. */
    private final int[] firstStateOfBlock;

    private final int[] backoffStates;

    private NgramModel(PackedNgrams packed, int[] backoffStates) {
        this.packed = packed;
        this.backoffStates = backoffStates;
        firstArcs = packed.firstArcs();
        arcs = packed.arcs();
        opensState = packed.opensState();
        probabilities = packed.probabilities();
        firstStateOfBlock = new int[opensState.length];
        for (int block = 0, state = FIRST_OPENED_STATE; block < opensState.length; block++) {
            firstStateOfBlock[block] = state;
            state += Long.bitCount(opensState[block]);
        }
    }

    private static NgramModel linked(PackedNgrams packed) {
        return linked(packed, new int[packed.stateCount()]);
    }

    /** Takes an array with a place for each state, and overwrites it. */
    static NgramModel linked(PackedNgrams packed, int[] backoffStates) {
        NgramModel model = new NgramModel(packed, backoffStates);
        model.linkBackoffStates();
        return model;
    }

    /** Quantises a table. The file is smallest when the table lists its words from the most frequent down. */
    public static NgramModel of(NgramTable table) {
        if (table.order() < 1 || table.order() > MAX_ORDER || table.words().size() > MAX_WORDS) {
            throw new IllegalArgumentException(
                    "a model has an order from 1 to " + MAX_ORDER + " and at most " + MAX_WORDS + " words");
        }
        return linked(NgramPacker.pack(table));
    }

    /** Loads a binary or an ARPA file, gzipped or not, whatever its name. */
    public static NgramModel load(Path file) throws IOException {
        try (BufferedInputStream in = InputFile.open(file)) {
            return FORMAT.matches(InputFile.peek(in, HEADER_BYTES))
                    ? FORMAT.decode(file.toString(), in.readAllBytes(), NgramModel::readFrom)
                    : of(ArpaParser.parse(file, TextFile.open(file, in)));
        }
    }

    public static NgramModel readFrom(BinaryReader in) {
        return linked(NgramCodec.read(in));
    }

    public void writeTo(BinaryWriter out) {
        NgramCodec.write(packed, out);
    }

    /** Reads what {@link #writeImage} wrote, unchecked. */
    public static NgramModel readImage(BinaryReader in) {
        return new NgramModel(
                new PackedNgrams(
                        WordList.readFrom(in),
                        in.readFloats(),
                        in.readFloats(),
                        in.readInts(),
                        in.readInts(),
                        in.readLongs(),
                        in.readChars(),
                        in.readChars()),
                in.readInts());
    }

    /** Writes the arrays as they are in memory, for a cache: far larger than {@link #writeTo}, and far quicker to read. */
    public void writeImage(BinaryWriter out) {
        WordList.of(words()).writeTo(out);
        out.writeFloats(probabilities);
        out.writeFloats(packed.backoffs());
        out.writeInts(firstArcs);
        out.writeInts(arcs);
        out.writeLongs(opensState);
        out.writeChars(packed.backoffCodes());
        out.writeChars(packed.endCodes());
        out.writeInts(backoffStates);
    }

    /** Returns the same model with any number of new ids for each word. {@link #advance} takes a word's first. */
    public NgramModel renumbered(int[][] idsOfWords) {
        return new Renumbering(this, packed, idsOfWords).run();
    }

    public int order() {
        return packed.order();
    }

    /** Counts the n-grams of one order as an ARPA file does, with those that hold a sentence mark. */
    public int ngramCount(int order) {
        int count = order == 1 ? 1 : 0;
        for (int state = 0; state < stateCount(); state++) {
            if (packed.historyLength(state) == order - 1) {
                count += firstArcs[state + 1] - firstArcs[state] + (predictsEnd(state) ? 1 : 0);
            }
        }
        return count;
    }

    @Override
    public List<String> words() {
        return packed.words();
    }

    @Override
    public int stateCount() {
        return backoffStates.length;
    }

    @Override
    public int startState() {
        boolean matters = firstArcs[SENTENCE_START] < firstArcs[SENTENCE_START + 1]
                || predictsEnd(SENTENCE_START)
                || backoffWeight(SENTENCE_START) != 0;
        return matters ? SENTENCE_START : ROOT;
    }

    @Override
    public int backoffState(int state) {
        return backoffStates[state];
    }

    @Override
    public float backoffWeight(int state) {
        return packed.backoffs()[packed.backoffCodes()[state]];
    }

    @Override
    public int firstArc(int state) {
        return firstArcs[state];
    }

    @Override
    public int arcWord(int arc) {
        return arcs[arc] >>> CODE_BITS;
    }

    @Override
    public float arcLogProbability(int arc) {
        return probabilities[arcs[arc] & CODE_MASK];
    }

    @Override
    public long advance(int state, int word) {
        float weight = 0;
        int arc = findArc(state, word);
        while (arc == NONE) {
            weight += backoffWeight(state);
            state = backoffStates[state];
            arc = findArc(state, word);
        }
        int next = openedState(arc);
        return LanguageModel.step(
                next != NONE ? next : stateAfter(backoffStates[state], word), weight + arcLogProbability(arc));
    }

    @Override
    public float endLogProbability(int state) {
        float weight = 0;
        for (; !predictsEnd(state); state = backoffStates[state]) {
            weight += backoffWeight(state);
        }
        return weight + probabilities[packed.endCodes()[state]];
    }

    int historyLength(int state) {
        return packed.historyLength(state);
    }

    /** Tells whether a state has its own probability for the sentence end. */
    boolean predictsEnd(int state) {
        return packed.endCodes()[state] != NO_END;
    }

    /** Returns the state of an arc's history and word together, or {@link #NONE}. */
    int openedState(int arc) {
        long block = opensState[arc >>> 6];
        long bit = 1L << arc;
        return (block & bit) == 0 ? NONE : firstStateOfBlock[arc >>> 6] + Long.bitCount(block & (bit - 1));
    }

    /** Returns the longest suffix of a history and a word that is a state. */
    private int stateAfter(int state, int word) {
        for (; state != NONE; state = backoffStates[state]) {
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
        int low = firstArcs[state];
        // Words rise with the arcs, so a word is no further in than its id. That shortens the search for common ones.
        int count = Math.min(firstArcs[state + 1] - low, word + 1);
        if (count == 0) {
            return NONE;
        }
        int highestMatch = word << CODE_BITS | CODE_MASK;
        while (count > 1) {
            int half = count >>> 1;
            low = arcs[low + half] <= highestMatch ? low + half : low;
            count -= half;
        }
        return arcWord(low) == word ? low : NONE;
    }

    /** Shorter histories come first, so each link needs only links that are already made. */
    private void linkBackoffStates() {
        backoffStates[ROOT] = NONE;
        backoffStates[SENTENCE_START] = ROOT;
        int source = ROOT;
        int opened = FIRST_OPENED_STATE;
        for (int block = 0; block < opensState.length; block++) {
            for (long bits = opensState[block]; bits != 0; bits &= bits - 1) {
                int arc = block * Long.SIZE + Long.numberOfTrailingZeros(bits);
                while (firstArcs[source + 1] <= arc) {
                    source++;
                }
                backoffStates[opened++] = stateAfter(backoffStates[source], arcWord(arc));
            }
        }
    }
}
