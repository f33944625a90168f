package org.sonorant.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.sonorant.audio.AudioFiles;
import org.sonorant.audio.AudioSource;
import org.sonorant.audio.RawFormat;

class MeteredSourceTest {
    @Test
    void endsAtTheDurationAndGivesEachPeakOnce() throws IOException {
        byte[] second = new byte[8000];
        second[10] = -64;
        AudioSource audio = AudioFiles.openRaw(new ByteArrayInputStream(second), "a", RawFormat.parse("s8:8000:1"));
        float[] samples = new float[8000];

        try (MeteredSource source = new MeteredSource(audio, 0.25)) {
            assertThat(source.read(samples, 0, samples.length)).isEqualTo(2000);
            assertThat(source.read(samples, 0, samples.length)).isEqualTo(-1);
            assertThat(source.takePeak()).isEqualTo(0.5f);
            assertThat(source.takePeak()).isZero();
        }
    }
}
