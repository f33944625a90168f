package org.sonorant.internal.forced;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpokenLinesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "ANN: Yes [laughs], it is.~DR. LEE: (coughs) No (not yet).| Yes , it is. No (not yet).",
                "[00:01:02] Speaker 1: at 10:30| at 10:30",
                "Ann: Yes.~Bob: No.~Ann: Well.~Remember this: go.| Yes. No. Well. Remember this: go.",
                "Warning: it is hot.| Warning: it is hot.",
                "1~00:00:01,000 --> 00:00:02,000~{\\an8}<i>Route</i>~66~~2~00:00:03,000 --> 00:00:04,000~(door)~- ANN: Go.| Route 66 Go.",
                "WEBVTT~~NOTE by~hand~~intro~00:01.000 --> 00:02.000 line:0~<v Ann>R&amp;D~~NOTE~more| R&D"
            })
    void onlyWhatIsSaidIsKept(String text, String said) {
        assertThat(String.join(" ", SpokenLines.of(text.replace('~', '\n')))).isEqualToNormalizingWhitespace(said);
    }
}
