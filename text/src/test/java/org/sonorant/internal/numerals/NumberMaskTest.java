package org.sonorant.internal.numerals;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberMaskTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "my card is four five three two | my card is # # # #",
                "forty five thirty two oh one fifty one | # # # # # # # #",
                "it is oh seven double eight triple one | it is # # # # # #",
                "two hundred and ten dollars and a dog | # # # # dollars and a dog",
                "one point five is the point | # # # is the point",
                "five three to oh for one | # # # # # #",
                "it ends in for five three two | it ends in # # # #",
                "born march first nineteen eighty or the second of may | born march # # # or the # of may",
                "the twenty first in the nineties | the # # in the #",
                "my pin starts with one | my pin starts with #",
                "that one five six | that # # #",
                "five one double light | # # # #",
                "five to to eight | # # # #",
                "five double to eight | # # # #",
                "oh to five six | # # # #",
                "it is five for | it is # #",
                "one of them | one of them",
                "oh no one came at first for a double room | oh no one came at first for a double room",
                "i like that one | i like that one",
                "wait for five days | wait for # days",
                "pay one hundred twenty for it | pay # # # for it"
            })
    void hidesTheWordsOfNumbers(String spoken, String shown) {
        assertThat(shown(spoken, false)).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource({"oh, #", "to eight, # #", "to be honest, to be honest", "one of them, one of them"})
    void aNumberMayGoOnInTheNextUtterance(String spoken, String shown) {
        assertThat(shown(spoken, true)).isEqualTo(shown);
    }

    @Test
    void noVerdictIsTakenBackAndNoDigitIsShown() {
        List<String> vocabulary =
                List.of("one oh double for to five twenty hundred and point of that the first may dog".split(" "));
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            List<String> words = random.ints(1 + random.nextInt(7), 0, vocabulary.size())
                    .mapToObj(vocabulary::get)
                    .toList();
            boolean followsNumber = random.nextBoolean();
            List<Boolean> whole = NumberMask.of(words, followsNumber, true);

            assertThat(whole).hasSameSizeAs(words);
            assertThat(shown(String.join(" ", words), followsNumber))
                    .doesNotContain("five", "twenty", "hundred", "# one");
            for (int heard = 0; heard <= words.size(); heard++) {
                List<Boolean> early = NumberMask.of(words.subList(0, heard), followsNumber, false);
                assertThat(early).as("%s of %s", heard, words).isEqualTo(whole.subList(0, early.size()));
            }
        }
    }

    private static String shown(String spoken, boolean followsNumber) {
        List<String> words = List.of(spoken.split(" "));
        List<Boolean> mask = NumberMask.of(words, followsNumber, true);
        return IntStream.range(0, words.size())
                .mapToObj(index -> mask.get(index) ? "#" : words.get(index))
                .collect(Collectors.joining(" "));
    }
}
