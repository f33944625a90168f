package org.sonorant.internal.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.whisper.Hypothesis;

class SpokenFormTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Mr. Smith paid $25. | | Mr.=mister, Smith=smith, paid=paid, $25.=twenty five dollars
            It cost $3 million then | | It=it, cost=cost, $3 million=three million dollars, then=then
            - Well ... well - | | - Well ...=well, well -=well
            on March 3rd, Dr. Lee | | on=on, March=march, 3rd,=third, Dr.=doctor, Lee=lee
            Henry VIII was | | Henry=henry, VIII=the eighth, was=was
            a well-known one | | a=a, well-known=well known, one=one
            room 365 | room three sixty five | room=room, 365=three sixty five
            room 365 | room three six five | room=room, 365=three six five
            room 365 | | room=room, 365=three hundred sixty five
            """)
    void eachWrittenWordGetsTheWordsThatWereSaidForIt(String written, String heard, String expected) {
        List<Term> firstPass = Stream.of(
                        Objects.requireNonNullElse(heard, "other").split(" "))
                .map(word -> new Term(word, List.of(word), OptionalDouble.empty(), List.of()))
                .toList();
        Hypothesis hypothesis = new Hypothesis(
                Stream.of(written.split(" "))
                        .map(word -> new Hypothesis.Written(word, 0))
                        .toList(),
                0);

        List<Term> terms = new SpokenForm(new TextNormalizer(), firstPass).of(hypothesis);

        assertThat(terms.stream().map(term -> term.written() + "=" + String.join(" ", term.spoken())))
                .containsExactly(expected.split(", "));
    }
}
