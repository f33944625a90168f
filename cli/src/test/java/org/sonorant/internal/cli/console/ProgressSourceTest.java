package org.sonorant.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;

class ProgressSourceTest {
    private long nanos;

    @Test
    void aLongFileShowsHowFarItIsAndMakesWayForMessages() throws IOException {
        var terminal = new StringBuilder();
        var status = new StatusLine(terminal::append);
        AudioSource audio = AudioFiles.openRaw(
                new ByteArrayInputStream(new byte[2 * 8000 * 70]), "", RawFormat.parse("s16le:8000:1"));
        try (var source = new ProgressSource(audio, "talk.wav", news -> status.show(this, news), () -> nanos)) {
            for (int count = 0; count >= 0; ) {
                count = source.read(new float[8000], 0, 8000);
            }
            assertThat(terminal).isEmpty();
            nanos = Duration.ofSeconds(3).toNanos();
            assertThat(source.read(new float[1], 0, 1)).isNegative();
            status.around(() -> terminal.append("note\n"));
        }

        assertThat(terminal.toString().replace(Terminal.ERASE, "|").replaceAll("\033\\[\\?7.", ""))
                .isEqualTo("0:01:10 of talk.wav|note\n0:01:10 of talk.wav|");
    }
}
