package org.sonorant.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeflatedLongsTest {
    private static final FileFormat FORMAT = new FileFormat("TEST", 1);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, DeflatedLongs.SLICE, 3 * DeflatedLongs.SLICE + 1})
    void evenNoiseComesBack(int size) throws IOException {
        long[] values = new Random(size).longs(size).toArray();

        assertThat(FORMAT.decode("image", encoded(values), DeflatedLongs::read)).isEqualTo(values);
    }

    @Test
    void smallNumbersTakeFewerBytes() {
        assertThat(encoded(LongStream.range(0, 40_000).toArray())).hasSizeLessThan(40_000 * Long.BYTES / 2);
    }

    private static byte[] encoded(long[] values) {
        return FORMAT.encode(out -> DeflatedLongs.write(values, out));
    }
}
