package org.sonorant.internal.training.ngram;

import java.util.List;

/**
 * All texts as one array of symbols, numbered as in {@link org.sonorant.internal.language.NgramTable}. Each sentence
 * stands between a start and an end symbol, and one more start symbol closes the array.
 */
record Corpus(List<String> words, int[] symbols) {
    /** A word outside the vocabulary. No n-gram reaches across it. */
    static final int UNKNOWN = -1;

    int startSymbol() {
        return words.size() + 1;
    }

    /** Tells whether the symbol at a position is one that a model gives a probability. */
    boolean isPredicted(int position) {
        return symbols[position] != UNKNOWN && symbols[position] != startSymbol();
    }

    int nextSentenceStart(int position) {
        while (symbols[position] != startSymbol()) {
            position++;
        }
        return position;
    }
}
