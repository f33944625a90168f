package org.sonorant.internal.spoken;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.NumericChars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextNormalizerTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            It rained. "Why?" he asked. No!    | it rained / why he asked / no
            hi there. how are you? fine        | hi there / how are you / fine
            im sure thats Warner Bros. fare    | i'm sure that's warner brothers fare
            Mr. and Mrs. J. R. Day met Dr. Lee | mister and missus j r day met doctor lee
            So did I. Then St. Paul left.      | so did i / then saint paul left
            On Baker St. near No. 5, etc. Fine | on baker street near number five et cetera / fine
            Ask Dr. Lee. Then Dr. Day.         | ask doctor lee / then doctor day
            Well... maybe, e.g. at a.com       | well maybe for example at a dot com
            The U.S. and the BBC's CDs, OK?    | the u s and the b b c's c d's okay
            ‘Café’ isn’t _naïve_—to-day        | cafe isn't naive today
            A well-known[3] <i>R&D</i> man     | a well known r and d man
            [Illustration: a cat] (Applause.)  | ``
            Henry VIII in World War I          | henry the eighth in world war one
            CHAPTER XIV. THE WAR I SAW         | chapter fourteen / the war i saw
            Then John V. Smith and I mix       | then john v smith and i mix
            """)
    void findsSentencesAndSpokenWords(String text, String spoken) {
        assertThat(spoken(text)).isEqualTo(spoken);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            0 13 40 101 1,984       | zero thirteen forty one hundred one one thousand nine hundred eighty four
            2,000,005 3.14 .50      | two million five three point one four point five zero
            1905 1900 2004 2019     | nineteen oh five nineteen hundred two thousand four twenty nineteen
            the 1980s, 1914–18      | the nineteen eighties nineteen fourteen to eighteen
            21st 12th 30th 100th    | twenty first twelfth thirtieth one hundredth
            May 3, 1850 or 4 July   | may third eighteen fifty or the fourth of july
            $1 $2.50 £3m $0.01      | one dollar two dollars and fifty cents three million pounds one cent
            5% of 1 km at -3 °C     | five percent of one kilometer at minus three degrees celsius
            7:05 pm, 9am or 10:00   | seven oh five p m nine a m or ten o'clock
            007 on 555-0123, 3/4    | zero zero seven on five five five zero one two three three quarters
            """)
    void readsNumbersAloud(String text, String spoken) {
        assertThat(spoken(text)).isEqualTo(spoken);
    }

    @Test
    void spellsOutCapitalsThatTheLexiconLacks() {
        assertThat(new TextNormalizer(Set.of("nasa", "tv")).words("Both NASA and ESA on TV"))
                .containsExactly("both", "nasa", "and", "e", "s", "a", "on", "tv");
    }

    @Property(tries = 3000, seed = "1")
    void yieldsOnlyLowerCaseWordsFromAnyText(
            @ForAll
                    @NumericChars
                    @Chars({'a', 'm', 's', 't', 'I', 'V', 'D', ' ', '.', ',', '\'', '-', ':', '/', '$', '%', '°', '?'})
                    String text) {
        for (List<String> sentence : new TextNormalizer().sentences(text)) {
            assertThat(sentence).isNotEmpty().allMatch(word -> word.matches("[a-z]+('[a-z]+)*"));
        }
    }

    private static String spoken(String text) {
        return new TextNormalizer()
                .sentences(text).stream().map(words -> String.join(" ", words)).collect(joining(" / "));
    }
}
