package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawFormatTest {
    @ParameterizedTest
    @CsvSource({
        "s16le:16000:1, 00c0, -0.5",
        "s16be:16000:1, c000, -0.5",
        "s16le:16000:2, 00400000, 0.25",
        "u16le:16000:1, 00c0, 0.5",
        "s24:16000:1, 0000c0, -0.5",
        "s32be:16000:1, 40000000, 0.5",
        "s8:8000:1, c0, -0.5",
        "u8:8000:1, c0, 0.5",
        "mulaw:8000:1, 80, 0.9803467",
        "alaw:8000:1, 2a, -0.984375",
        "f32be:16000:1, 3f000000, 0.5",
        "f32be:16000:1, 7fc00000, 0",
        "f32be:16000:1, ff800000, -1"
    })
    void bytesDecodeToTheirSample(String format, String hex, float sample) throws IOException {
        var bytes = new ByteArrayInputStream(HexFormat.of().parseHex(hex));

        Reading reading = Reading.of(AudioFiles.openRaw(bytes, "-", RawFormat.parse(format)));

        assertThat(reading.samples()).containsExactly(sample);
    }

    @Test
    void shortFormsEqualTheFullOne() {
        assertThat(RawFormat.parse("S16:16000"))
                .isEqualTo(RawFormat.parse("s16le:16000:1"))
                .isNotEqualTo(RawFormat.parse("s16be:16000:1"))
                .hasToString("s16le:16000:1");
        assertThat(RawFormat.parse("ulaw:8000:2")).hasToString("mulaw:8000:2");
    }

    @ParameterizedTest
    @CsvSource({
        "s16le, such as s16le:16000:1",
        "pcm:16000:1, unknown encoding; use u8",
        "s16le:16k:1, from 8000 to 192000 Hz",
        "s16le:16000:0, from 1 to 64"
    })
    void aMistakeIsAnsweredWithWhatWouldBeRight(String text, String hint) {
        assertThatThrownBy(() -> RawFormat.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(text, hint);
    }
}
