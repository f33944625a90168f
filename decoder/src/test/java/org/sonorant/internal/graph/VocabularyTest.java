package org.sonorant.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.lexicon.Lexicon;

class VocabularyTest {
    private final Random random = new Random(1);

    @Test
    void leavesAreThePronunciationsInTheOrderOfAStableSort() {
        List<List<int[]>> words = Stream.generate(() -> Stream.generate(this::pronunciation)
                        .limit(random.nextInt(3))
                        .toList())
                .limit(3000)
                .toList();
        var vocabulary = new Vocabulary(words.size(), word -> Lexicon.Entry.even(words.get(word)), 0);
        List<int[]> sorted =
                words.stream().flatMap(List::stream).sorted(Arrays::compare).toList();

        assertThat(vocabulary.leafCount()).isEqualTo(sorted.size());
        for (int word = 0; word < words.size(); word++) {
            int[] leaves = vocabulary.leavesOfWords()[word];
            for (int variant = 0; variant < leaves.length; variant++) {
                int leaf = leaves[variant];
                assertThat(sorted.get(leaf))
                        .isSameAs(words.get(word).get(variant))
                        .isEqualTo(IntStream.range(0, vocabulary.length(leaf))
                                .map(depth -> vocabulary.phone(leaf, depth))
                                .toArray());
                assertThat(vocabulary.word(leaf)).isEqualTo(leaves[0]);
            }
        }
    }

    /** With only the lowest and the highest phone, many share long beginnings. */
    private int[] pronunciation() {
        return IntStream.generate(() -> random.nextBoolean() ? Lexicon.FIRST_SPOKEN_PHONE : Lexicon.MOST_PHONES - 1)
                .limit(random.nextInt(1, 14))
                .toArray();
    }
}
