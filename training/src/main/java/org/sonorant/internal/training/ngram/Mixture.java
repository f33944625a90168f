package org.sonorant.internal.training.ngram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.sonorant.internal.language.NgramTable;
import org.sonorant.internal.training.ngram.NgramTrie.Level;

/**
 * The static interpolation of several sources. Each kept n-gram has the weighted sum of their probabilities, and the
 * back-off weights make each history sum to one again.
 *
 * <p>The weights are priors: after a history, a source counts in proportion to its weight times the probability that it
 * gives that history. So it is enough to mix the probabilities of whole n-grams, and divide each by its history's.
 */
final class Mixture {
    /** A common factor that keeps the probability of a long n-gram within the range of a float. */
    private static final float HEADROOM = 1e30f;

    /** Fitting can drive a weight to zero, and that source's words would then be impossible. */
    private static final double LEAST_WEIGHT = 1e-6;

    private final NgramTrie trie;
    private final KneserNey estimator;
    private final List<Span> sources;
    private final double[] weights;
    private final float[][] probabilities;
    private final float[][] frequencies;
    private final BitSet[] kept;

    /** Starts with every n-gram that a source holds. */
    Mixture(NgramTrie trie, KneserNey estimator, List<Span> sources, double[] weights) {
        this.trie = trie;
        this.estimator = estimator;
        this.sources = sources;
        this.weights = weights;
        probabilities = trie.newValues();
        frequencies = trie.newValues();
        kept = new BitSet[trie.order()];
        measureFrequencies();
        estimate();
    }

    /** The probability that a history leaves to other symbols, and what its suffix gives those same symbols. */
    record Leftover(double here, double below) {
        /** Smaller remainders are rounding error. */
        private static final double LEAST = 1e-7;

        double backoffWeight() {
            return here / below;
        }
    }

    NgramTrie trie() {
        return trie;
    }

    /** Returns the kept n-grams of a level. Whoever changes them calls {@link #estimate} afterwards. */
    BitSet kept(int level) {
        return kept[level];
    }

    long ngramCount() {
        return Arrays.stream(kept).mapToLong(BitSet::cardinality).sum();
    }

    float probability(int level, int ngram) {
        return probabilities[level][ngram];
    }

    /** Returns how often an n-gram below the highest order occurs, for each symbol of the weighted sources. */
    float frequency(int level, int ngram) {
        return frequencies[level][ngram];
    }

    void estimate() {
        int start = trie.corpus().startSymbol();
        for (float[] level : probabilities) {
            Arrays.fill(level, 0);
        }
        for (int source = 0; source < weights.length; source++) {
            float[][] own = estimator.estimate(List.of(sources.get(source)), kept);
            own[0][start] = 1;
            float weight = (float) Math.max(weights[source], LEAST_WEIGHT) * HEADROOM;
            for (int level = 0; level < trie.order(); level++) {
                addJointProbabilities(level, own, weight);
            }
        }
        for (int level = trie.order() - 1; level > 0; level--) {
            divideByHistories(level);
        }
        for (int symbol = 0; symbol < start; symbol++) {
            probabilities[0][symbol] /= probabilities[0][start];
        }
        probabilities[0][start] = 0;
    }

    /** Turns one level of a source's conditional probabilities into those of whole n-grams, and adds them in. */
    private void addJointProbabilities(int level, float[][] own, float weight) {
        int[] first = trie.level(level).firstOfHistory();
        BitSet ngrams = kept[level];
        int history = 0;
        for (int ngram = ngrams.nextSetBit(0); ngram >= 0; ngram = ngrams.nextSetBit(ngram + 1)) {
            while (first[history + 1] <= ngram) {
                history++;
            }
            float joint = own[level][ngram] * (level == 0 ? weight : own[level - 1][history]);
            own[level][ngram] = joint;
            probabilities[level][ngram] += joint;
        }
    }

    private void divideByHistories(int level) {
        int[] first = trie.level(level).firstOfHistory();
        BitSet ngrams = kept[level];
        int history = 0;
        for (int ngram = ngrams.nextSetBit(0); ngram >= 0; ngram = ngrams.nextSetBit(ngram + 1)) {
            while (first[history + 1] <= ngram) {
                history++;
            }
            probabilities[level][ngram] /= probabilities[level - 1][history];
        }
    }

    /** Measures a history, which is an n-gram of the level below {@code levelIndex}. */
    Leftover leftover(int levelIndex, int history) {
        Level level = trie.level(levelIndex);
        double here = 1;
        double below = 1;
        for (int ngram = level.firstOfHistory()[history]; ngram < level.firstOfHistory()[history + 1]; ngram++) {
            if (kept[levelIndex].get(ngram)) {
                here -= probabilities[levelIndex][ngram];
                below -= probabilities[levelIndex - 1][level.suffixes()[ngram]];
            }
        }
        return new Leftover(Math.max(here, Leftover.LEAST), Math.max(below, Leftover.LEAST));
    }

    NgramTable toTable() {
        List<NgramTable.Level> levels = new ArrayList<>();
        int[] histories = {0};
        for (int level = 0; level < trie.order(); level++) {
            int[] ngrams = kept[level].stream().toArray();
            levels.add(toLevel(level, histories, ngrams));
            histories = ngrams;
        }
        return new NgramTable(trie.corpus().words(), levels);
    }

    private NgramTable.Level toLevel(int levelIndex, int[] histories, int[] ngrams) {
        Level level = trie.level(levelIndex);
        int size = ngrams.length;
        NgramTable.Level result =
                new NgramTable.Level(new int[histories.length + 1], new int[size], new float[size], new float[size]);
        for (int history = 0, i = 0; history < histories.length; history++) {
            for (; i < size && ngrams[i] < level.firstOfHistory()[histories[history] + 1]; i++) {
                result.symbols()[i] = level.symbols()[ngrams[i]];
                result.logProbabilities()[i] = (float) Math.log(probabilities[levelIndex][ngrams[i]]);
                if (levelIndex + 1 < trie.order()) {
                    result.logBackoffs()[i] =
                            (float) Math.log(leftover(levelIndex + 1, ngrams[i]).backoffWeight());
                }
            }
            result.firstOfHistory()[history + 1] = i;
        }
        return result;
    }

    private void measureFrequencies() {
        for (int source = 0; source < weights.length; source++) {
            Span span = sources.get(source);
            float share = (float) (Math.max(weights[source], LEAST_WEIGHT) / span.length());
            for (int position = span.from(); position < span.to(); position++) {
                if (trie.longestLevels()[position] >= 0) {
                    frequencies[trie.longestLevels()[position]][trie.longestNgrams()[position]] += share;
                }
            }
        }
        for (int level = trie.order() - 1; level >= 0; level--) {
            kept[level] = new BitSet();
            for (int ngram = 0; ngram < frequencies[level].length; ngram++) {
                if (frequencies[level][ngram] > 0) {
                    kept[level].set(ngram);
                    if (level > 0) {
                        frequencies[level - 1][trie.level(level).suffixes()[ngram]] += frequencies[level][ngram];
                    }
                }
            }
        }
        // The highest order is never a history, and it is the largest array.
        frequencies[trie.order() - 1] = new float[0];
    }
}
