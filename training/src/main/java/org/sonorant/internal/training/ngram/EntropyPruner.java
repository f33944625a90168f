package org.sonorant.internal.training.ngram;

import java.util.BitSet;
import org.sonorant.internal.training.ngram.Mixture.Leftover;
import org.sonorant.internal.training.ngram.NgramTrie.Level;

/**
 * Drops the n-grams whose loss changes the model least, by relative entropy. A history is weighted by
 * how often it occurs in the text, since Kneser-Ney's lower orders would misjudge that.
 */
final class EntropyPruner {
    private static final int HALF_BITS = 16;

    private final Mixture model;
    private final NgramTrie trie;
    private final float[][] losses;

    private EntropyPruner(Mixture model) {
        this.model = model;
        trie = model.trie();
        losses = trie.newValues();
    }

    /** Leaves {@code target} n-grams, or the unigrams if they are more, and estimates the model again. */
    static void prune(Mixture model, long target) {
        EntropyPruner pruner = new EntropyPruner(model);
        for (int level = pruner.trie.order() - 1; level > 0; level--) {
            pruner.measureLosses(level);
        }
        pruner.keepBest(Math.max(0, target - model.kept(0).cardinality()));
        model.estimate();
    }

    /** An n-gram's history and suffix are worth at least as much as it is, so that they stay for as long. */
    private void measureLosses(int levelIndex) {
        Level level = trie.level(levelIndex);
        BitSet kept = model.kept(levelIndex);
        BitSet histories = model.kept(levelIndex - 1);
        float[] own = losses[levelIndex];
        float[] below = losses[levelIndex - 1];
        for (int history = histories.nextSetBit(0); history >= 0; history = histories.nextSetBit(history + 1)) {
            Leftover leftover = model.leftover(levelIndex, history);
            for (int ngram = level.firstOfHistory()[history]; ngram < level.firstOfHistory()[history + 1]; ngram++) {
                if (kept.get(ngram)) {
                    int suffix = level.suffixes()[ngram];
                    double divergence = divergence(
                            model.probability(levelIndex, ngram), model.probability(levelIndex - 1, suffix), leftover);
                    own[ngram] = Math.max(own[ngram], (float) (model.frequency(levelIndex - 1, history) * divergence));
                    below[history] = Math.max(below[history], own[ngram]);
                    below[suffix] = Math.max(below[suffix], own[ngram]);
                }
            }
        }
    }

    /** Returns how far a history's distribution moves when one symbol has to back off too. */
    static double divergence(double probability, double lowerProbability, Leftover leftover) {
        double newWeight = (leftover.here() + probability) / (leftover.below() + lowerProbability);
        return probability * Math.log(probability / (newWeight * lowerProbability))
                + leftover.here() * Math.log(leftover.backoffWeight() / newWeight);
    }

    /** Selects by the bits of the losses, which sort as the losses do. Ties go to the lower order. */
    private void keepBest(long count) {
        Cut high = cut(histogram(-1), count);
        Cut low = cut(histogram(high.bucket), high.room);
        int threshold = high.bucket << HALF_BITS | low.bucket;
        long roomForTies = low.room;
        for (int level = 1; level < trie.order(); level++) {
            BitSet kept = model.kept(level);
            BitSet best = new BitSet();
            for (int ngram = kept.nextSetBit(0); ngram >= 0; ngram = kept.nextSetBit(ngram + 1)) {
                int bits = Float.floatToRawIntBits(losses[level][ngram]);
                if (bits > threshold || (bits == threshold && roomForTies-- > 0)) {
                    best.set(ngram);
                }
            }
            kept.and(best);
        }
    }

    /** Counts losses by their high half or, among those with the given high half, by their low half. */
    private int[] histogram(int highHalf) {
        int[] buckets = new int[1 << HALF_BITS];
        for (int level = 1; level < trie.order(); level++) {
            BitSet kept = model.kept(level);
            for (int ngram = kept.nextSetBit(0); ngram >= 0; ngram = kept.nextSetBit(ngram + 1)) {
                int bits = Float.floatToRawIntBits(losses[level][ngram]);
                if (highHalf < 0) {
                    buckets[bits >>> HALF_BITS]++;
                } else if (bits >>> HALF_BITS == highHalf) {
                    buckets[bits & (buckets.length - 1)]++;
                }
            }
        }
        return buckets;
    }

    private static Cut cut(int[] buckets, long room) {
        int bucket = buckets.length - 1;
        for (; bucket > 0 && buckets[bucket] <= room; bucket--) {
            room -= buckets[bucket];
        }
        return new Cut(bucket, room);
    }

    /** The highest bucket that does not fit whole, and how many of it do. */
    private record Cut(int bucket, long room) {}
}
