package org.sonorant.internal.training.ngram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.sonorant.internal.training.ngram.NgramTrie.Level;

/**
 * Finds the n-grams of a corpus without a hash table. Positions are kept grouped by the n-gram that ends there, and
 * sorting each group by the next symbol yields the groups of the next order.
 */
final class TrieBuilder {
    private final Corpus corpus;
    private final int[] symbols;
    private final List<Level> levels = new ArrayList<>();
    private final byte[] longestLevels;
    private final int[] longestNgrams;
    private final int[] positions;
    private BitSet groupEnds = new BitSet();
    private long[] sortKeys = {};

    private TrieBuilder(Corpus corpus) {
        this.corpus = corpus;
        symbols = corpus.symbols();
        longestLevels = new byte[symbols.length];
        longestNgrams = symbols.clone();
        positions = new int[symbols.length];
    }

    static NgramTrie build(Corpus corpus, int order) {
        TrieBuilder builder = new TrieBuilder(corpus);
        builder.addUnigrams();
        while (builder.levels.size() < order) {
            builder.addLevel(builder.splitGroups());
        }
        builder.measureLongestNgrams();
        return new NgramTrie(corpus, builder.levels, builder.longestLevels, builder.longestNgrams);
    }

    private void addUnigrams() {
        int count = corpus.startSymbol() + 1;
        int last = symbols.length - 1;
        int[] next = new int[count + 1];
        for (int position = 0; position < last; position++) {
            if (symbols[position] != Corpus.UNKNOWN) {
                next[symbols[position] + 1]++;
            }
        }
        for (int symbol = 1; symbol <= count; symbol++) {
            next[symbol] += next[symbol - 1];
            groupEnds.set(next[symbol] - 1);
        }
        for (int position = 0; position < last; position++) {
            if (symbols[position] != Corpus.UNKNOWN) {
                positions[next[symbols[position]]++] = position;
            }
        }
        levels.add(new Level(new int[] {0, count}, IntStream.range(0, count).toArray(), new int[count]));
    }

    /** Moves each position one symbol on, regroups, and returns the first new group of each old one. */
    private int[] splitGroups() {
        int[] firstOfHistory = new int[levels.get(levels.size() - 1).size() + 1];
        BitSet newEnds = new BitSet(positions.length);
        int written = 0;
        int groups = 0;
        for (int history = 0, from = 0; history + 1 < firstOfHistory.length; history++) {
            int to = groupEnds.nextSetBit(from) + 1;
            int count = sortByNextSymbol(from, to);
            for (int i = 0; i < count; i++, written++) {
                positions[written] = (int) sortKeys[i];
                if (i + 1 == count || sortKeys[i] >>> 32 != sortKeys[i + 1] >>> 32) {
                    newEnds.set(written);
                    groups++;
                }
            }
            firstOfHistory[history + 1] = groups;
            from = to;
        }
        groupEnds = newEnds;
        return firstOfHistory;
    }

    private int sortByNextSymbol(int from, int to) {
        if (sortKeys.length < to - from) {
            sortKeys = new long[to - from];
        }
        int count = 0;
        for (int i = from; i < to; i++) {
            int next = positions[i] + 1;
            if (corpus.isPredicted(next)) {
                sortKeys[count++] = (long) symbols[next] << 32 | next;
            }
        }
        Arrays.sort(sortKeys, 0, count);
        return count;
    }

    private void addLevel(int[] firstOfHistory) {
        int size = firstOfHistory[firstOfHistory.length - 1];
        Level level = new Level(firstOfHistory, new int[size], new int[size]);
        for (int ngram = 0, i = 0; ngram < size; ngram++) {
            level.symbols()[ngram] = symbols[positions[i]];
            level.suffixes()[ngram] = longestNgrams[positions[i]];
            for (int last = groupEnds.nextSetBit(i); i <= last; i++) {
                longestNgrams[positions[i]] = ngram;
            }
        }
        levels.add(level);
    }

    private void measureLongestNgrams() {
        for (int position = 0; position < symbols.length; position++) {
            if (corpus.isPredicted(position)) {
                longestLevels[position] = (byte) Math.min(longestLevels[position - 1] + 1, levels.size() - 1);
            } else if (symbols[position] == Corpus.UNKNOWN) {
                longestLevels[position] = -1;
            }
        }
    }
}
