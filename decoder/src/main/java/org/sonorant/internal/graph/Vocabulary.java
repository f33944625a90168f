package org.sonorant.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The pronunciations of the language model's words, sorted by their phones. Each is a <em>leaf</em> of the prefix
 * tree, and the leaves below any node of that tree are a range.
 */
final class Vocabulary {
    private record Leaf(int word, int variant, int[] phones, float weight, float pauseWeight) {}

    private final int firstId;
    private final Leaf[] leaves;
    private final int[][] leavesOfWords;

    /** The search will know the leaves by numbers from {@code firstId} on. */
    Vocabulary(int wordCount, IntFunction<Lexicon.Entry> entries, int firstId) {
        this.firstId = firstId;
        List<Leaf> all = new ArrayList<>();
        leavesOfWords = new int[wordCount][];
        for (int word = 0; word < wordCount; word++) {
            Lexicon.Entry entry = entries.apply(word);
            leavesOfWords[word] = new int[entry.weights().length];
            for (int variant = 0; variant < entry.weights().length; variant++) {
                int[] phones = entry.pronunciations().get(variant);
                all.add(new Leaf(word, variant, phones, entry.weights()[variant], entry.pauseWeight()));
            }
        }
        leaves = all.toArray(Leaf[]::new);
        Arrays.sort(leaves, (one, other) -> Arrays.compare(one.phones(), other.phones()));
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            leavesOfWords[leaves[leaf].word()][leaves[leaf].variant()] = leaf;
        }
    }

    int leafCount() {
        return leaves.length;
    }

    /** Returns the leaf of the usual pronunciation of a leaf's word, which stands for that word in the search. */
    int word(int leaf) {
        return firstId + leavesOfWords[leaves[leaf].word()][0];
    }

    int[] phones(int leaf) {
        return leaves[leaf].phones();
    }

    float weight(int leaf) {
        return leaves[leaf].weight();
    }

    HmmGraph.Leaves leaves() {
        float[] weights = new float[leaves.length];
        for (int leaf = 0; leaf < weights.length; leaf++) {
            weights[leaf] = leaves[leaf].pauseWeight();
        }
        return new HmmGraph.Leaves(
                IntStream.range(0, leaves.length).map(this::word).toArray(), weights);
    }

    /** Returns the leaves of each of the words that this was made from. */
    int[][] leavesOfWords() {
        return leavesOfWords;
    }
}
