package org.sonorant.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class HalfFloatsTest {
    @Test
    void everyFiniteHalfComesBackAsItself() {
        char[] halves = new char[2 * 0x7c00];
        for (int i = 0; i < halves.length; i++) {
            halves[i] = (char) (i / 2 + (i % 2 << 15));
        }

        assertThat(HalfFloats.encode(HalfFloats.decode(halves))).isEqualTo(halves);
    }

    @Test
    void aFloatBecomesTheNearestHalfUnlessItIsTooLarge() {
        assertThat(HalfFloats.encode(new float[] {1.0004f, -1.0006f, 0x1.4p-24f, 1e-9f}))
                .containsExactly((char) 0x3c00, (char) 0xbc01, (char) 1, (char) 0);
        assertThatIllegalArgumentException().isThrownBy(() -> HalfFloats.encode(new float[] {70_000}));
    }
}
