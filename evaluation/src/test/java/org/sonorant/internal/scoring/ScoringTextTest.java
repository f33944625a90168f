package org.sonorant.internal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoringTextTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            textBlock =
                    """
            Mr. and MRS Day’s Dr. is O.K.      | mister and missus day's doctor is okay
            'Tis the boys' "man-made" lake—no? | tis the boys man made lake no
            The U.S. has 1,000...or more       | the us has 1000 or more
            """)
    void keepsOnlyWordsAndTheirInnerApostrophes(String text, String words) {
        assertThat(ScoringText.words(text)).containsExactly(words.split(" "));
    }
}
