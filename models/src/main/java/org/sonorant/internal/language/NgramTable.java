package org.sonorant.internal.language;

import java.util.Arrays;
import java.util.List;

/**
 * A back-off n-gram at full precision, as a trie with one level for each order. ARPA files and training both produce
 * one, and {@link NgramModel#of} packs it.
 *
 * <p>The symbols are the word ids, then {@link #endSymbol()}, then {@link #startSymbol()}. The first level lists all
 * of them, so a unigram's index is its symbol.
 */
public record NgramTable(List<String> words, List<Level> levels) {
    /**
     * The n-grams of one order, sorted by history and then by last symbol. Logarithms are natural.
     *
     * @param firstOfHistory for each n-gram of the level below, and one past them, the first n-gram that extends it;
     *     the unigrams have the one empty history
     */
    public record Level(int[] firstOfHistory, int[] symbols, float[] logProbabilities, float[] logBackoffs) {
        public int size() {
            return symbols.length;
        }

        /** Returns the index of an n-gram, or a negative number. */
        public int find(int history, int symbol) {
            return Arrays.binarySearch(symbols, firstOfHistory[history], firstOfHistory[history + 1], symbol);
        }
    }

    public int order() {
        return levels.size();
    }

    public int endSymbol() {
        return words.size();
    }

    public int startSymbol() {
        return words.size() + 1;
    }

    /** Returns the log probability of {@code symbols[to - 1]} after the rest of the range, backing off as needed. */
    public float logProbability(int[] symbols, int from, int to) {
        int length = Math.min(to - from, order());
        int ngram = find(symbols, to - length, to);
        return ngram >= 0
                ? levels.get(length - 1).logProbabilities()[ngram]
                : backedOffLogProbability(symbols, to - length, to);
    }

    float backedOffLogProbability(int[] symbols, int from, int to) {
        int history = find(symbols, from, to - 1);
        float weight = history >= 0 ? levels.get(to - from - 2).logBackoffs()[history] : 0;
        return weight + logProbability(symbols, from + 1, to);
    }

    private int find(int[] symbols, int from, int to) {
        int ngram = 0;
        for (int i = from; i < to && ngram >= 0; i++) {
            ngram = levels.get(i - from).find(ngram, symbols[i]);
        }
        return ngram;
    }
}
