package org.sonorant.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.sonorant.internal.lexicon.Lexicon;

/**
 * The pronunciations of the language model's words, sorted by their phones. Each is a <em>leaf</em> of the prefix
 * tree, and the leaves below any node of that tree are a range.
 */
final class Vocabulary {
    private record Leaf(int word, int[] phones, float weight) {}

    private final Leaf[] leaves;
    private final int[] firstOfWord;
    private final int[] leavesByWord;
    private final float[] pauseWeights;

    Vocabulary(List<String> words, Lexicon lexicon) {
        List<Leaf> all = new ArrayList<>();
        firstOfWord = new int[words.size() + 1];
        pauseWeights = new float[words.size()];
        for (int word = 0; word < words.size(); word++) {
            Lexicon.Entry entry = lexicon.entry(words.get(word));
            for (int variant = 0; variant < entry.weights().length; variant++) {
                all.add(new Leaf(word, entry.pronunciations().get(variant), entry.weights()[variant]));
            }
            pauseWeights[word] = entry.pauseWeight();
            firstOfWord[word + 1] = all.size();
        }
        leaves = all.toArray(Leaf[]::new);
        Arrays.sort(leaves, (one, other) -> Arrays.compare(one.phones(), other.phones()));
        leavesByWord = new int[leaves.length];
        int[] next = firstOfWord.clone();
        for (int leaf = 0; leaf < leaves.length; leaf++) {
            leavesByWord[next[leaves[leaf].word()]++] = leaf;
        }
    }

    int leafCount() {
        return leaves.length;
    }

    int word(int leaf) {
        return leaves[leaf].word();
    }

    int[] phones(int leaf) {
        return leaves[leaf].phones();
    }

    float weight(int leaf) {
        return leaves[leaf].weight();
    }

    float[] pauseWeights() {
        return pauseWeights;
    }

    int variantCount(int word) {
        return firstOfWord[word + 1] - firstOfWord[word];
    }

    int leafOf(int word, int variant) {
        return leavesByWord[firstOfWord[word] + variant];
    }
}
