package org.sonorant.internal.stream;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointerTest {
    @ParameterizedTest(name = "{5}")
    @CsvSource(
            textBlock =
                    """
            200,  true,  59,  true,  false, a short pause goes on
            200,  true,  60,  false, true,  a long pause ends
            200,  false, 200, false, false, silence before speech goes on
            500,  false, 500, false, true,  endless silence restarts
            2400, true,  30,  false, true,  a shorter pause ends a long utterance
            2400, true,  0,   true,  false, a word's end is not yet enough
            2800, true,  0,   true,  true,  a word's end is enough near the limit
            2800, true,  0,   false, false, a word is not cut before the limit
            3000, true,  0,   false, true,  the limit holds
            """,
            quoteCharacter = '"')
    void decides(int frames, boolean hasWords, int pause, boolean atWordEnd, boolean ends, String reason) {
        assertThat(new Endpointer(3000, 500).isEnd(frames, hasWords, pause, 60, atWordEnd))
                .as(reason)
                .isEqualTo(ends);
    }
}
