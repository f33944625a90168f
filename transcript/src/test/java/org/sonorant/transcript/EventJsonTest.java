package org.sonorant.transcript;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Word;

class EventJsonTest {
    @Test
    void aPartialEscapesItsStreamsName() {
        assertThat(EventJson.of(new PartialResult("é \"1\"\n.wav", 0, 1.24, "turn the", "light")))
                .isEqualTo(
                        "{\"type\":\"partial\",\"stream\":\"é \\\"1\\\"\\n.wav\",\"utterance\":0,\"audio_time\":1.24,"
                                + "\"stable\":\"turn the\",\"pending\":\"light\"}");
    }

    @Test
    void aFinalHasMillisecondsAndNoExponents() {
        Word word = new Word("turn", 0.31049, 20_000_000, 1e-5);

        assertThat(EventJson.of(FinalResult.builder("a", 3, 20_000_000.0126, List.of(word))
                        .build()))
                .isEqualTo(
                        "{\"type\":\"final\",\"stream\":\"a\",\"utterance\":3,\"audio_time\":20000000.013,\"text\":\"turn\","
                                + "\"written\":\"turn\",\"words\":[{\"word\":\"turn\",\"start\":0.31,\"end\":20000000.0,\"confidence\":0.0}]}");
    }
}
