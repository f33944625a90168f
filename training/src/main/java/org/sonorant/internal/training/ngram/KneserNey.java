package org.sonorant.internal.training.ngram;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sonorant.internal.training.ngram.NgramTrie.Level;

/**
 * Interpolated modified Kneser-Ney for one source at a time, over a chosen set of n-grams.
 *
 * <p>Its lower orders describe only what the higher ones miss, which is wrong once those are pruned. So an n-gram
 * outside the set hands its whole count to its suffix, and not just one. With
 * nothing pruned this is the usual estimate.
 */
final class KneserNey {
    private final NgramTrie trie;
    private final int[][] counts;
    private final float[][] probabilities;

    KneserNey(NgramTrie trie) {
        this.trie = trie;
        counts = trie.levels().stream().map(level -> new int[level.size()]).toArray(int[][]::new);
        probabilities = trie.newValues();
    }

    /**
     * Returns the probability of each kept n-gram's last symbol after its history. The next call reuses the arrays.
     *
     * @param kept by level; with an n-gram it holds its history and its suffix
     */
    float[][] estimate(List<Span> text, BitSet[] kept) {
        count(text);
        for (int level = trie.order() - 1; level > 0; level--) {
            handDown(level, kept[level]);
        }
        float[] uniform = {1f / trie.corpus().startSymbol()};
        for (int level = 0; level < trie.order(); level++) {
            interpolate(level, kept[level], level == 0 ? uniform : probabilities[level - 1]);
        }
        probabilities[0][trie.corpus().startSymbol()] = 0;
        return probabilities;
    }

    private void count(List<Span> text) {
        for (int[] level : counts) {
            Arrays.fill(level, 0);
        }
        for (Span span : text) {
            for (int position = span.from(); position < span.to(); position++) {
                if (trie.corpus().isPredicted(position)) {
                    counts[trie.longestLevels()[position]][trie.longestNgrams()[position]]++;
                }
            }
        }
    }

    private void handDown(int level, BitSet kept) {
        int[] suffixes = trie.level(level).suffixes();
        int[] longer = counts[level];
        int[] shorter = counts[level - 1];
        for (int ngram = 0; ngram < longer.length; ngram++) {
            if (longer[ngram] > 0) {
                shorter[suffixes[ngram]] += kept.get(ngram) ? 1 : longer[ngram];
            }
        }
    }

    private void interpolate(int levelIndex, BitSet kept, float[] lower) {
        Level level = trie.level(levelIndex);
        int[] count = counts[levelIndex];
        float[] probability = probabilities[levelIndex];
        Discounts discounts = Discounts.estimate(count);
        // A loop of nothing but scattered reads lets the processor overlap their cache misses.
        for (int ngram = kept.nextSetBit(0); ngram >= 0; ngram = kept.nextSetBit(ngram + 1)) {
            probability[ngram] = lower[level.suffixes()[ngram]];
        }
        int[] first = level.firstOfHistory();
        for (int history = 0, next = nextCounted(count, 0); next < count.length; ) {
            while (first[history + 1] <= next) {
                history++;
            }
            interpolateHistory(count, probability, first[history], first[history + 1], kept, discounts);
            next = nextCounted(count, first[history + 1]);
        }
    }

    /** Histories that this source lacks keep the lower order's probabilities, and most do. */
    private static int nextCounted(int[] count, int ngram) {
        while (ngram < count.length && count[ngram] == 0) {
            ngram++;
        }
        return ngram;
    }

    private static void interpolateHistory(
            int[] count, float[] probability, int from, int to, BitSet kept, Discounts discounts) {
        double total = 0;
        double claimed = 0;
        for (int ngram = from; ngram < to; ngram++) {
            total += count[ngram];
            claimed += kept.get(ngram) ? discounts.apply(count[ngram]) : 0;
        }
        for (int ngram = from; ngram < to; ngram++) {
            if (kept.get(ngram)) {
                probability[ngram] =
                        (float) ((discounts.apply(count[ngram]) + (total - claimed) * probability[ngram]) / total);
            }
        }
    }
}
