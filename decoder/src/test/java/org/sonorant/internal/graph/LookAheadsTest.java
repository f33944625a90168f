package org.sonorant.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.sonorant.internal.graph.LookAheads.LARGE_BITS;
import static org.sonorant.internal.graph.LookAheads.SMALL_BITS;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LookAheadsTest {
    @Test
    void threadsBeyondTheCoresGetSmallCachesOnlyWhileTheLargeOnesAreOut() {
        var caches = new LookAheads(null, 1);
        List<LookAhead> lent = Stream.generate(caches::borrow).limit(4).toList();
        assertThat(lent)
                .doesNotHaveDuplicates()
                .extracting(LookAhead::entryBits)
                .containsExactly(LARGE_BITS, LARGE_BITS, SMALL_BITS, SMALL_BITS);

        lent.forEach(caches::giveBack);

        List<LookAhead> again = Stream.generate(caches::borrow).limit(4).toList();
        assertThat(again)
                .containsExactlyInAnyOrderElementsOf(lent)
                .extracting(LookAhead::entryBits)
                .startsWith(LARGE_BITS, LARGE_BITS);
    }
}
