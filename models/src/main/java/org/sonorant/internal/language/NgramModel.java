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

/** A quantised back-off n-gram, as training makes it and files hold it. */
public final class NgramModel extends BackoffNgram {
    public static final FileFormat FORMAT = new FileFormat("NGRM", 1);
    public static final int MAX_ORDER = 1 << (CODE_BITS - Codebook.BITS);
    public static final int MAX_WORDS = 1 << (Integer.SIZE - 1 - CODE_BITS);

    /** The state that all others back off to in the end. It has an arc for every word. */
    public static final int EMPTY_HISTORY = ROOT;

    private static final int HEADER_BYTES = 8;

    private final PackedNgrams packed;
    private final int[] firstArcs;
    private final int[] arcs;
    private final float[] probabilities;
    private final int[] backoffStates;

    private NgramModel(PackedNgrams packed) {
        super(packed.opensState());
        this.packed = packed;
        firstArcs = packed.firstArcs();
        arcs = packed.arcs();
        probabilities = packed.probabilities();
        backoffStates = new int[packed.stateCount()];
        linkBackoffStates();
    }

    /** Quantises a table. The file is smallest when the table lists its words from the most frequent down. */
    public static NgramModel of(NgramTable table) {
        if (table.order() < 1 || table.order() > MAX_ORDER || table.words().size() > MAX_WORDS) {
            throw new IllegalArgumentException(
                    "a model has an order from 1 to " + MAX_ORDER + " and at most " + MAX_WORDS + " words");
        }
        return new NgramModel(NgramPacker.pack(table));
    }

    /** Loads a binary or an ARPA file, gzipped or not, whatever its name. ARPA's words are lower-cased, and {@code <unk>} is left out. */
    public static NgramModel load(Path file) throws IOException {
        try (BufferedInputStream in = InputFile.open(file)) {
            return FORMAT.matches(InputFile.peek(in, HEADER_BYTES))
                    ? FORMAT.decode(file.toString(), in.readAllBytes(), NgramModel::readFrom)
                    : of(ArpaParser.parse(file, TextFile.open(file, in)));
        }
    }

    public static NgramModel readFrom(BinaryReader in) {
        return new NgramModel(NgramCodec.read(in));
    }

    public void writeTo(BinaryWriter out) {
        NgramCodec.write(packed, out);
    }

    /** Returns the same model with any number of new ids for each word. {@link #advance} takes a word's first. */
    public CompactNgram renumbered(int[][] idsOfWords) {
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

    int historyLength(int state) {
        return packed.historyLength(state);
    }

    @Override
    boolean predictsEnd(int state) {
        return packed.endCodes()[state] != NO_END;
    }

    @Override
    float ownEndLogProbability(int state) {
        return probabilities[packed.endCodes()[state]];
    }

    /** Shorter histories come first, so each link needs only links that are already made. */
    private void linkBackoffStates() {
        backoffStates[ROOT] = NONE;
        backoffStates[SENTENCE_START] = ROOT;
        int source = ROOT;
        int opened = FIRST_OPENED_STATE;
        for (int block = 0; block < opensState.blocks().length; block++) {
            for (long bits = opensState.blocks()[block]; bits != 0; bits &= bits - 1) {
                int arc = block * Long.SIZE + Long.numberOfTrailingZeros(bits);
                while (firstArcs[source + 1] <= arc) {
                    source++;
                }
                backoffStates[opened++] = stateAfter(backoffStates[source], arcWord(arc));
            }
        }
    }
}
