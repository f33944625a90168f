package org.sonorant.internal.revision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.transcriber.Hypothesis;

class SpokenFormTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            Mr. Smith paid $25. | | mister, smith, paid, twenty five dollars
            It cost $3 million then | | it, cost, three million dollars, then
            - Well ... well - | | well, well
            on March 3rd, Dr. Lee | | on, march, third, doctor, lee
            Henry VIII was | | henry, the eighth, was
            a well-known one | | a, well known, one
            room 365 | room three sixty five | room, three sixty five
            room 365 | room three six five | room, three six five
            it is 84 | it is eight four | it, is, eight four
            at 10.45 | at ten forty five | at, ten forty five
            $305 | three hundred and five dollars | three hundred and five dollars
            room 365 | | room, three hundred sixty five
            """)
    void eachWrittenWordGetsTheWordsThatWereSaidForIt(String written, String heard, String expected) {
        List<String> firstPass =
                List.of(Objects.requireNonNullElse(heard, "other").split(" "));
        Hypothesis hypothesis = new Hypothesis(
                Stream.of(written.split(" "))
                        .map(word -> new Hypothesis.Written(word, 0))
                        .toList(),
                0);

        List<SpokenForm.Term> terms = new SpokenForm(new TextNormalizer(), firstPass).of(hypothesis);

        assertThat(terms.stream()
                        .map(term ->
                                String.join(" ", Heard.texts(term.readings().get(0)))))
                .containsExactly(expected.split(", "));
    }
}
