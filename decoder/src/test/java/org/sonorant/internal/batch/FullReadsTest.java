package org.sonorant.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.sonorant.audio.AudioSource;

class FullReadsTest {
    private final float[] block = new float[4];

    @Test
    void shortReadsAreJoinedUpToTheEnd() throws IOException {
        AudioSource source = new FullReads(counting(6, false));

        assertThat(source.read(block, 0, 4)).isEqualTo(4);
        assertThat(block).containsExactly(1, 2, 3, 4);
        assertThat(source.read(block, 0, 4)).isEqualTo(2);
        assertThat(source.read(block, 0, 4)).isEqualTo(-1);
    }

    @Test
    void theSamplesBeforeAFailureComeFirst() throws IOException {
        AudioSource source = new FullReads(counting(2, true));

        assertThat(source.read(block, 0, 4)).isEqualTo(2);
        assertThatIOException().isThrownBy(() -> source.read(block, 0, 4)).withMessage("cut off");
    }

    /** Gives one sample at a time. */
    private static AudioSource counting(int last, boolean fails) {
        return new AudioSource() {
            private int count;

            @Override
            public int sampleRate() {
                return 16_000;
            }

            @Override
            public int read(float[] samples, int offset, int length) throws IOException {
                if (count < last) {
                    samples[offset] = ++count;
                    return 1;
                } else if (fails) {
                    throw new IOException("cut off");
                }
                return -1;
            }

            @Override
            public void close() {}
        };
    }
}
