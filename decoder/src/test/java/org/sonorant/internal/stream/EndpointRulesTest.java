package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointRulesTest {
    @ParameterizedTest(name = "{5}")
    @CsvSource(
            textBlock =
                    """
            200,  true,  59,  true,  GO_ON,       a short pause goes on
            200,  true,  60,  false, PAUSE,       a long pause ends
            200,  false, 200, false, GO_ON,       silence before speech goes on
            500,  false, 500, false, PAUSE,       endless silence restarts
            2400, true,  30,  false, SHORT_PAUSE, a shorter pause ends a long utterance
            2690, true,  10,  false, GO_ON,       a stop's closure is no pause
            2400, true,  0,   true,  GO_ON,       a word's end is not yet enough
            2800, true,  0,   true,  CUT,         a word's end is enough near the limit
            2800, true,  0,   false, GO_ON,       a word is not cut before the limit
            3000, true,  0,   false, CUT,         the limit holds
            """,
            quoteCharacter = '"')
    void decides(
            int frames, boolean hasWords, int pause, boolean atWordEnd, EndpointRules.Verdict verdict, String reason) {
        assertThat(new EndpointRules(3000, 500, 15).verdict(frames, hasWords, pause, 60, () -> atWordEnd))
                .as(reason)
                .isEqualTo(verdict);
    }
}
