package org.sonorant.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProbeTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "bare.mp3",
                "tagged.mp3",
                "rifx.wav",
                "s24.aiff",
                "s32.au",
                "stereo.flac",
                "stereo.ogg",
                "stereo.opus"
            })
    void aWholeFileOpensAndIsNotCutShort(String name) throws IOException {
        Probe probe = Probe.of(bytesOf(name)).orElseThrow();

        assertThat(probe.opens()).isTrue();
        assertThat(probe.isCutShort()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rifx.wav", "extensible.wav", "stereo.ogg", "stereo.opus"})
    void aFirstPieceSaysThatItGoesOn(String name) throws IOException {
        byte[] file = bytesOf(name);

        assertThat(Probe.of(Arrays.copyOf(file, file.length * 3 / 4))
                        .orElseThrow()
                        .isCutShort())
                .isTrue();
    }

    @Test
    void aWavFileTellsItsLayoutAndItsBitRate() throws IOException {
        Probe probe = Probe.of(bytesOf("mulaw.wav")).orElseThrow();
        RawFormat layout = probe.wavLayout().orElseThrow();

        assertThat(layout.toString()).startsWith("mulaw:");
        assertThat(probe.bytesASecond(false)).isEqualTo(layout.sampleRate() * layout.channels());
    }

    @Test
    void samplesThatStartLikeAShortMagicNumberAreNoFile() {
        Random random = new Random(1);
        for (String start : List.of("", "G@", "\u00FF\u00F1", "\u00FF\u00FB\u0090\u0000", "ID3", "FORM")) {
            byte[] samples = new byte[8000];
            random.nextBytes(samples);
            ByteBuffer.wrap(samples).put(start.getBytes(StandardCharsets.ISO_8859_1));

            assertThat(Probe.of(samples)).as(start).isEmpty();
        }
        assertThat(Probe.of(new byte[5])).isEmpty();
    }

    private static byte[] bytesOf(String name) throws IOException {
        try (InputStream in = ProbeTest.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        }
    }
}
