package org.sonorant.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordListTest {
    @Test
    void behavesAsAPlainListOfItsPackedAndAddedWords() {
        Random random = new Random(1);
        List<String> all = Stream.generate(() -> Integer.toString(random.nextInt(600), 3))
                .limit(400)
                .toList();

        WordList words =
                WordList.of(all.subList(0, 300)).plus(all.subList(300, 350)).plus(all.subList(350, 400));

        assertThat(words).isEqualTo(all);
        for (int value = 0; value < 600; value++) {
            String word = Integer.toString(value, 3);
            assertThat(words.indexOf(word)).as(word).isEqualTo(all.indexOf(word));
        }
        StringBuilder text = new StringBuilder();
        words.appendTo(text, 299);
        words.appendTo(text, 300);
        assertThat(text).hasToString(all.get(299) + all.get(300));
        assertThat(words.length(399)).isEqualTo(all.get(399).length());
    }
}
