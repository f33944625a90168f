package org.sonorant.internal.training.ngram;

import java.util.List;

/**
 * Every n-gram of a corpus, whichever text it is from. Because all sources share this one numbering, their counts and
 * probabilities are plain arrays, and mixing them takes no look-ups. Level 0 holds the unigrams, indexed by symbol.
 *
 * @param longestLevels for each position, the level of the longest n-gram that ends there, or -1 at an unknown word
 * @param longestNgrams for each position, that n-gram's index in its level
 */
record NgramTrie(Corpus corpus, List<Level> levels, byte[] longestLevels, int[] longestNgrams) {
    /**
     * The n-grams of one order, sorted by history and then by last symbol.
     *
     * @param firstOfHistory for each n-gram of the level below, and one past them, the first n-gram that extends it
     * @param suffixes each n-gram without its first symbol, as an index into the level below
     */
    record Level(int[] firstOfHistory, int[] symbols, int[] suffixes) {
        int size() {
            return symbols.length;
        }
    }

    int order() {
        return levels.size();
    }

    Level level(int level) {
        return levels.get(level);
    }

    /** Returns a zero for each n-gram, by level. */
    float[][] newValues() {
        return levels.stream().map(level -> new float[level.size()]).toArray(float[][]::new);
    }
}
