package org.sonorant.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedIntsTest {
    @Test
    void everyWidthGivesBackWhatItWasGiven() {
        Random random = new Random(1);
        for (int width = 0; width < Integer.SIZE; width++) {
            int highest = (int) ((1L << width) - 1);
            int[] values = random.ints(130).map(value -> value & highest).toArray();
            values[values.length - 1] = highest;

            PackedInts packed = PackedInts.of(values.length, highest, index -> values[index]);

            assertThat(IntStream.range(0, values.length).map(packed::get).toArray())
                    .containsExactly(values);
        }
    }
}
