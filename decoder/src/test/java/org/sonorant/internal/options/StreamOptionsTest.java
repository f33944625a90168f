package org.sonorant.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.audio.RawFormat;

class StreamOptionsTest {
    @Test
    void nothingChosenIsMixedSixteenBitAudio() throws IOException {
        StreamOptions options = StreamOptions.parse(Map.of("words", " ;\n", "other", "x"));

        assertThat(options.layout()).contains(RawFormat.parse("s16le:16000:1"));
        assertThat(options.channel().numbers(2)).containsExactly(0);
        assertThat(options.isCustomised()).isFalse();
    }

    @Test
    void optionsAreReadAgainFromTheirValues() throws IOException {
        StreamOptions options = StreamOptions.parse(Map.of(
                "format", "Opus",
                "channel", "each",
                "words", "Kafka, K AA F K AH; Sonorant\r\nAT&T",
                "spot", "help me",
                "grammar", "menu.gram"));

        assertThat(options.words()).containsExactly("Kafka, K AA F K AH", "Sonorant", "AT&T");
        assertThat(options.layout()).contains(RawFormat.parse("s16le:48000:2"));
        assertThat(options.channel().numbers(2)).containsExactly(1, 2);
        assertThat(StreamOptions.parse(options.values())).isEqualTo(options);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " -> ",
            value = {
                "Kafka;K AA F K AH;2,5 -> Kafka;K AA F K AH;2,5",
                "Vérry Goode; \"V EH1 R IY / G UH D\"~Ann;-3 -> Vérry Goode; \"V EH1 R IY / G UH D\"~Ann;-3",
                "boost;word~3;Ann -> boost;word~3;Ann",
                "\uFEFF# names; and jargon~Ann;Bo -> Ann~Bo",
                "Boeing;747;I B M -> Boeing~747~I B M",
                "#Zorvanek;\"Acme; Inc.\" -> #Zorvanek~\"Acme; Inc.\"",
                "Ann;5;our boss -> Ann;5;our boss",
                "1;2;3 -> 1~2~3"
            })
    void aSemicolonSeparatesWordsButNotAWordFromItsPhonesOrBoost(String sent, String lines) throws IOException {
        StreamOptions options = StreamOptions.parse(Map.of("words", sent.replace('~', '\n')));

        assertThat(options.words()).containsExactly(lines.split("~"));
        assertThat(StreamOptions.parse(options.values())).isEqualTo(options);
    }

    @ParameterizedTest
    @CsvSource({
        "format, wav, or opus or file",
        "format, s16le:100, unusable sample rate",
        "channel, 0, a number from 1",
        "channel, right, only one channel",
        "grammar, ../menu.gram, not a plain file name",
        "grammar, /menu.gram, not a plain file name",
        "grammar, C:menu.gram, not a plain file name",
        "grammar, .hidden, not a plain file name"
    })
    void aBadValueIsRefusedByName(String name, String value, String cause) {
        assertThatThrownBy(() -> StreamOptions.parse(Map.of(name, value)))
                .isInstanceOf(BadOptionException.class)
                .hasMessageStartingWith(name)
                .hasMessageContaining(cause);
    }

    @Test
    void listsAndChannelsHaveLimits() {
        assertThatThrownBy(() -> StreamOptions.parse(Map.of("spot", "a;".repeat(1001))))
                .hasMessage("spot: 1001 entries are too many; send at most 1000");
        assertThatThrownBy(() -> StreamOptions.parse(Map.of("words", "a".repeat(32_001))))
                .hasMessageContaining("at most 32000");
        assertThatThrownBy(() -> StreamOptions.parse(Map.of("format", "u8:8000:9", "channel", "each")))
                .hasMessageContaining("at most 8");
    }
}
