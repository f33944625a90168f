package org.sonorant.internal.language;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.FileFormat;
import org.sonorant.internal.neural.ByteRows;
import org.sonorant.internal.neural.Linear;
import org.sonorant.internal.neural.MatrixKernel;
import org.sonorant.internal.neural.Workspace;
import org.sonorant.internal.tagger.Lstm;

/**
 * An LSTM over words. It predicts its softmax's normaliser too, so a word's probability takes one dot product. Rare words
 * share a row of the embeddings with others that end alike. Any thread may use it.
 */
public final class NeuralLanguageModel {
    public static final FileFormat FORMAT = new FileFormat("NNLM", 1);
    /** The word between two utterances. */
    public static final int END = 0;
    /** Stands for any word that it does not know. */
    public static final int UNKNOWN = 1;
    /** The most contexts that {@link #advance} takes. */
    public static final int MOST_AT_ONCE = MatrixKernel.GROUP;

    private static final int FIRST_LISTED = 2;
    private static final float SHARE_STEPS_PER_NAT = 16;

    /** What it knows after some words. A new one has heard none. */
    public final class Context {
        private final float[] cell = new float[cells];
        private final float[] hidden = new float[cells];
        // The last value is the normaliser's logarithm.
        private final float[] query = new float[projection.outputs()];

        public void clear() {
            Arrays.fill(cell, 0);
            Arrays.fill(hidden, 0);
        }

        public float logProbability(int word) {
            float share = word < FIRST_LISTED ? 0 : Byte.toUnsignedInt(shares[word - FIRST_LISTED]);
            int row = rowOf(word);
            return embeddings.dot(row, query) + biases[row] - query[query.length - 1] - share / SHARE_STEPS_PER_NAT;
        }
    }

    private record Scratch(float[][] vectors, float[][] results, Workspace room) {}

    private final WordList sortedWords;
    private final char[] rows;
    private final byte[] shares;
    private final ByteRows embeddings;
    private final float[] biases;
    private final Linear gates;
    private final Linear projection;
    private final int cells;
    private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

    /** Reads what {@code export.py} in {@code english-model/language} writes. */
    public NeuralLanguageModel(BinaryReader in) {
        sortedWords = WordList.readFrom(in);
        rows = in.readChars();
        shares = in.readBytes();
        embeddings = readRows(in);
        biases = in.readFloats();
        gates = readRows(in).toLinear(in.readFloats());
        projection = readRows(in).toLinear(in.readFloats());
        cells = projection.inputs();
        boolean fits = rows.length == sortedWords.size()
                && shares.length == rows.length
                && biases.length == embeddings.scales().length
                && gates.inputs() == embeddings.width() + cells
                && gates.outputs() == Lstm.GATES * cells
                && projection.outputs() == embeddings.width() + 1
                && embeddings.width() < cells;
        for (char row : rows) {
            fits &= row < biases.length;
        }
        if (!fits) {
            throw new IllegalArgumentException("its tables do not fit each other");
        }
    }

    /** Returns a word's number, or {@link #UNKNOWN}. */
    public int numberOf(String word) {
        int place = Collections.binarySearch(sortedWords, word);
        return place < 0 ? UNKNOWN : FIRST_LISTED + place;
    }

    /** Reads a word in each of some contexts, in one pass over the weights. A result may replace its own origin. */
    public void advance(Context[] from, int[] words, Context[] into, int count) {
        Scratch taken = spare.poll();
        Scratch scratch = taken == null ? newScratch() : taken;
        for (int i = 0; i < count; i++) {
            Arrays.fill(scratch.vectors[i], 0, embeddings.width(), 0);
            embeddings.addRow(rowOf(words[i]), scratch.vectors[i]);
            System.arraycopy(from[i].hidden, 0, scratch.vectors[i], embeddings.width(), cells);
        }
        gates.apply(scratch.vectors, count, scratch.results, scratch.room);
        for (int i = 0; i < count; i++) {
            System.arraycopy(from[i].cell, 0, into[i].cell, 0, cells);
            Lstm.update(scratch.results[i], into[i].cell, into[i].hidden);
            System.arraycopy(into[i].hidden, 0, scratch.vectors[i], 0, cells);
        }
        projection.apply(scratch.vectors, count, scratch.results, scratch.room);
        for (int i = 0; i < count; i++) {
            System.arraycopy(scratch.results[i], 0, into[i].query, 0, projection.outputs());
        }
        spare.add(scratch);
    }

    public String describe() {
        long weights = embeddings.codes().length + gates.weightCount() + projection.weightCount();
        return String.format(Locale.ROOT, "LSTM of %d cells, %,d words, %,d weights", cells, rows.length, weights);
    }

    private int rowOf(int word) {
        return word < FIRST_LISTED ? word : rows[word - FIRST_LISTED];
    }

    private Scratch newScratch() {
        return new Scratch(
                new float[MOST_AT_ONCE][gates.inputs()],
                new float[MOST_AT_ONCE][gates.outputs()],
                new Workspace(MOST_AT_ONCE, gates.outputs()));
    }

    private static ByteRows readRows(BinaryReader in) {
        return new ByteRows(in.readBytes(), in.readFloats());
    }
}
