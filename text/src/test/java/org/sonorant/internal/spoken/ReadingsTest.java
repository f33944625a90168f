package org.sonorant.internal.spoken;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            365 | three sixty five, three hundred sixty five, three six five
            AT&T | a t and t
            C++ | c plus plus
            MP3 | m p three
            COVID-19 | covid nineteen
            GPT-3.5 | g p t three point five
            21st | twenty first
            <b> | ''
            """)
    void namesAreSaidInTheirUsualWays(String written, String ways) {
        assertThat(Readings.of(written).stream()
                        .map(words -> String.join(" ", words))
                        .collect(joining(", ")))
                .isEqualTo(ways);
    }
}
