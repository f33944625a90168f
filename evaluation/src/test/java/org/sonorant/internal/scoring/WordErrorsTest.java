package org.sonorant.internal.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordErrorsTest {
    /** The counts are sclite's. In the last four, alignments of equal cost have different counts. */
    @ParameterizedTest
    @CsvSource({
        "a b c, a b c, 0, 0, 0",
        "a b, '', 0, 2, 0",
        "'', a b, 0, 0, 2",
        "a b, b c, 0, 1, 1",
        "b d g, a h b, 3, 0, 0",
        "g b j, j i i, 3, 0, 0",
        "c h f d b g h f, b g i b h, 0, 5, 2",
        "b e d a b d, d a d d b e b d a, 3, 0, 3"
    })
    void countsAsScliteDoes(String reference, String hypothesis, int substitutions, int deletions, int insertions) {
        assertThat(errors(reference, hypothesis))
                .isEqualTo(new WordErrors(ScoringText.words(reference).size(), substitutions, deletions, insertions));
    }

    @Test
    void ratesASumByAllItsReferenceWords() {
        WordErrors sum = WordErrors.NONE.plus(errors("a b c d", "a x c")).plus(errors("", "y"));

        assertThat(sum).isEqualTo(new WordErrors(4, 1, 1, 1));
        assertThat(sum.rate()).isEqualTo(0.75);
    }

    private static WordErrors errors(String reference, String hypothesis) {
        return WordErrors.between(ScoringText.words(reference), ScoringText.words(hypothesis));
    }
}
