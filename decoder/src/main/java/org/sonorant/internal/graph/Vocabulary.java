package org.sonorant.internal.graph;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The pronunciations of the language model's words, sorted by their phones. Each is a <em>leaf</em> of the prefix
 * tree, and the leaves below any node of that tree are a range.
 */
final class Vocabulary {
    // So many phones of a byte each fit in a sorting key, above the number of a pronunciation.
    private static final int PHONES_IN_KEY = 4;
    private static final int PRONUNCIATION_BITS = Long.SIZE - 1 - PHONES_IN_KEY * Byte.SIZE;

    private final int firstId;
    private final int[][] leavesOfWords;
    private final float[] pauseWeights;
    // These are of the pronunciations as they were given. Objects for them would keep the collector busy.
    private final Ints phones = new Ints();
    private final Ints firstPhones = Ints.of(0);
    private final Ints words = new Ints();
    private final Ints weightBits = new Ints();
    // The low bits of each are the pronunciation of a leaf.
    private final long[] sorted;

    /** The search will know the leaves by numbers from {@code firstId} on. */
    Vocabulary(int wordCount, IntFunction<Lexicon.Entry> entries, int firstId) {
        this.firstId = firstId;
        leavesOfWords = new int[wordCount][];
        pauseWeights = new float[wordCount];
        for (int word = 0; word < wordCount; word++) {
            add(word, entries.apply(word));
        }
        sorted = new long[words.size()];
        Arrays.setAll(sorted, pronunciation -> pronunciation);
        sort(0, sorted.length, 0);
        numberLeavesOfWords();
    }

    int leafCount() {
        return sorted.length;
    }

    /** Returns the leaf of the usual pronunciation of a leaf's word, which stands for that word in the search. */
    int word(int leaf) {
        return firstId + leavesOfWords[words.get(pronunciation(leaf))][0];
    }

    /** Returns how many phones a leaf has. */
    int length(int leaf) {
        return firstPhones.get(pronunciation(leaf) + 1) - firstPhones.get(pronunciation(leaf));
    }

    int phone(int leaf, int depth) {
        return phones.get(firstPhones.get(pronunciation(leaf)) + depth);
    }

    float weight(int leaf) {
        return Float.intBitsToFloat(weightBits.get(pronunciation(leaf)));
    }

    HmmGraph.Leaves leaves() {
        int[] ids = new int[leafCount()];
        float[] weights = new float[leafCount()];
        for (int leaf = 0; leaf < ids.length; leaf++) {
            ids[leaf] = word(leaf);
            weights[leaf] = pauseWeights[words.get(pronunciation(leaf))];
        }
        return new HmmGraph.Leaves(ids, weights);
    }

    /** Returns the leaves of each of the words that this was made from. */
    int[][] leavesOfWords() {
        return leavesOfWords;
    }

    private void add(int word, Lexicon.Entry entry) {
        leavesOfWords[word] = new int[entry.weights().length];
        pauseWeights[word] = entry.pauseWeight();
        for (int variant = 0; variant < entry.weights().length; variant++) {
            for (int phone : entry.pronunciations().get(variant)) {
                phones.add(phone);
            }
            firstPhones.add(phones.size());
            words.add(word);
            weightBits.add(Float.floatToRawIntBits(entry.weights()[variant]));
        }
    }

    /** Sorts a range of leaves that agree up to a depth. Homophones stay in the order of their words. */
    private void sort(int from, int to, int depth) {
        for (int leaf = from; leaf < to; leaf++) {
            sorted[leaf] = key(leaf, depth) << PRONUNCIATION_BITS | pronunciation(leaf);
        }
        Arrays.sort(sorted, from, to);
        for (int first = from, end = from; first < to; first = end) {
            while (end < to && sorted[end] >>> PRONUNCIATION_BITS == sorted[first] >>> PRONUNCIATION_BITS) {
                end++;
            }
            if (end - first > 1 && length(first) >= depth + PHONES_IN_KEY) {
                sort(first, end, depth + PHONES_IN_KEY);
            }
        }
    }

    /** No spoken phone is zero, so a pronunciation that has ended comes before the longer ones. */
    private long key(int leaf, int depth) {
        long key = 0;
        for (int at = depth; at < depth + PHONES_IN_KEY; at++) {
            key = key << Byte.SIZE | (at < length(leaf) ? phone(leaf, at) : 0);
        }
        return key;
    }

    private void numberLeavesOfWords() {
        int[] leaves = new int[sorted.length];
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            leaves[pronunciation(leaf)] = leaf;
        }
        int pronunciation = 0;
        for (int[] own : leavesOfWords) {
            System.arraycopy(leaves, pronunciation, own, 0, own.length);
            pronunciation += own.length;
        }
    }

    private int pronunciation(int leaf) {
        return (int) (sorted[leaf] & ((1L << PRONUNCIATION_BITS) - 1));
    }
}
