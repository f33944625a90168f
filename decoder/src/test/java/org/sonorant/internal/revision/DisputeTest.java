package org.sonorant.internal.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.Word;

class DisputeTest {
    /** Each side's words fill the same second evenly, so a text that skips some is stretched. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            a b c       | a x c         | b/x
            a b c       | x b y         | a/x; c/y
            a a b c     | a b c         | a/
            x y z a b c | a b c         | x y z/
            a b c       | a b c thank you | /thank you
            """)
    void disputesLieBetweenTheWordsThatBothHaveInOrder(String first, String second, String expected) {
        List<Heard> aligned = evenly(second).stream().map(Heard::byFirstPass).toList();

        assertThat(Dispute.between(aligned, evenly(first)))
                .map(dispute -> String.join(
                                " ",
                                dispute.firstPass().stream().map(Word::text).toList()) + "/"
                        + String.join(" ", Heard.texts(dispute.in(aligned))))
                .containsExactly(expected.split("; "));
    }

    private static List<Word> evenly(String text) {
        String[] words = text.split(" ", -1);
        return IntStream.range(0, words.length)
                .mapToObj(at -> new Word(words[at], (double) at / words.length, (at + 1.0) / words.length, 1))
                .toList();
    }
}
