package org.sonorant.internal.language;

import static org.sonorant.internal.language.PackedNgrams.CODE_BITS;
import static org.sonorant.internal.language.PackedNgrams.NO_END;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.language.NgramTable.Level;

/** Turns a table into states and arcs, breadth first, and quantises its numbers. */
final class NgramPacker {
    private final NgramTable table;
    private final PackedNgrams packed;
    private int stateCount;
    private int arcCount;

    private NgramPacker(NgramTable table) {
        this.table = table;
        int ngrams = table.levels().stream().mapToInt(Level::size).sum();
        int histories = ngrams - table.levels().get(table.order() - 1).size() + PackedNgrams.FIRST_OPENED_STATE;
        packed = new PackedNgrams(
                table.words(),
                new float[table.order() * Codebook.SIZE],
                new float[Math.max(table.order(), 2) * Codebook.SIZE],
                new int[histories + 1],
                new int[ngrams],
                PackedNgrams.bitsFor(ngrams),
                new char[histories],
                new char[histories]);
    }

    static PackedNgrams pack(NgramTable table) {
        return new NgramPacker(table).pack();
    }

    private PackedNgrams pack() {
        int[] histories = {0};
        for (int length = 0; length < table.order(); length++) {
            histories = addStates(length, histories);
        }
        if (table.order() == 1) {
            beginState(Codebook.SIZE);
        }
        packed.firstArcs()[stateCount] = arcCount;
        return new PackedNgrams(
                List.copyOf(table.words()),
                packed.probabilities(),
                packed.backoffs(),
                Arrays.copyOf(packed.firstArcs(), stateCount + 1),
                Arrays.copyOf(packed.arcs(), arcCount),
                packed.opensState(),
                Arrays.copyOf(packed.backoffCodes(), stateCount),
                Arrays.copyOf(packed.endCodes(), stateCount));
    }

    /** Adds the states of one history length and returns the histories of the next. */
    private int[] addStates(int length, int[] histories) {
        Level level = table.levels().get(length);
        int base = length * Codebook.SIZE;
        float[] weights = backoffsOf(length, histories);
        Codebook backoffs = Codebook.fit(weights);
        // The sentence start is the last unigram. It is never predicted, so it needs no code.
        int predicted = length == 0 ? table.startSymbol() : level.size();
        Codebook probabilities = Codebook.fit(Arrays.copyOf(level.logProbabilities(), predicted));
        backoffs.copyTo(packed.backoffs(), base);
        probabilities.copyTo(packed.probabilities(), base);

        IntStream.Builder opened = IntStream.builder();
        if (length == 0) {
            opened.add(table.startSymbol());
        }
        for (int i = 0; i < histories.length; i++) {
            int state = beginState(base + backoffs.encode(weights[i]));
            int end = Math.min(level.firstOfHistory()[histories[i] + 1], predicted);
            for (int ngram = level.firstOfHistory()[histories[i]]; ngram < end; ngram++) {
                int code = base + probabilities.encode(level.logProbabilities()[ngram]);
                if (level.symbols()[ngram] == table.endSymbol()) {
                    packed.endCodes()[state] = (char) code;
                    continue;
                }
                if (needsState(length, ngram)) {
                    packed.opensState()[arcCount >>> 6] |= 1L << arcCount;
                    opened.add(ngram);
                }
                packed.arcs()[arcCount++] = level.symbols()[ngram] << CODE_BITS | code;
            }
        }
        return opened.build().toArray();
    }

    private int beginState(int backoffCode) {
        packed.firstArcs()[stateCount] = arcCount;
        packed.backoffCodes()[stateCount] = (char) backoffCode;
        packed.endCodes()[stateCount] = NO_END;
        return stateCount++;
    }

    private float[] backoffsOf(int length, int[] histories) {
        float[] weights = new float[histories.length];
        for (int i = 0; length > 0 && i < weights.length; i++) {
            weights[i] = table.levels().get(length - 1).logBackoffs()[histories[i]];
        }
        return weights;
    }

    /** A history matters if it predicts anything itself, or changes the price of what its suffix predicts. */
    private boolean needsState(int levelIndex, int ngram) {
        if (levelIndex + 1 == table.order()) {
            return false;
        }
        int[] extensions = table.levels().get(levelIndex + 1).firstOfHistory();
        return extensions[ngram] < extensions[ngram + 1]
                || table.levels().get(levelIndex).logBackoffs()[ngram] != 0;
    }
}
