package org.sonorant.internal.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.sonorant.internal.lanes.Heap;

class HeapLimitTest {
    @Test
    void aSmallHeapLowersTheStreamsAndSaysWhatAllWouldTake() {
        List<String> log = new ArrayList<>();

        Limits small = Limits.DEFAULT.within(new Heap(1000 << 20, 750 << 20), 10 << 20, log::add);
        long advised = Long.parseLong(log.get(0).replaceFirst(".*-Xmx(\\d+)m.*", "$1"));
        Limits large = Limits.DEFAULT.within(new Heap(advised << 20, 750 << 20), 10 << 20, log::add);

        assertThat(small.streams()).isEqualTo(10);
        assertThat(large).isEqualTo(Limits.DEFAULT);
        assertThat(log).singleElement().asString().contains("holds 10 of the 64 streams");
    }
}
