package org.sonorant.internal.language;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdQueueTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 64, 65, 4097, NgramModel.MAX_WORDS})
    void idsComeOutSortedAndLeaveItEmpty(int count) {
        var random = new Random(count);
        var queue = new IdQueue(count);
        for (int size : new int[] {3000, 1, 40}) {
            int[] ids = IntStream.concat(IntStream.of(count - 1), random.ints(size, 0, count))
                    .distinct()
                    .toArray();
            Arrays.stream(ids).forEach(queue::add);

            assertThat(IntStream.generate(queue::takeLowest).limit(ids.length).toArray())
                    .isEqualTo(Arrays.stream(ids).sorted().toArray());
        }
    }
}
