package org.sonorant.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingTest {
    private static final int SLOTS = 16;
    private static final int BLOCKS = 10 * SLOTS;

    @ParameterizedTest
    @ValueSource(ints = {1, 5, SLOTS})
    void blocksArriveIntactInAsManyBuffersAsWaitAtOnce(int burst) throws InterruptedException {
        var ring = new Ring<>(SLOTS, Capture.Block::new);
        var buffers = Collections.newSetFromMap(new IdentityHashMap<float[], Boolean>());
        var heard = new ArrayList<Long>();
        Runnable produce = () -> {
            for (int number = heard.size(); number < Math.min(BLOCKS, heard.size() + burst); number++) {
                Capture.Block block = ring.claim();
                block.takeBufferOf(ring.recycle(), 1);
                block.samples[0] = number;
                buffers.add(block.samples);
            }
            ring.publish();
            if (heard.size() == BLOCKS) {
                ring.close();
            }
        };

        produce.run();
        ring.drain(block -> heard.add((long) block.samples[0]), produce);

        assertThat(heard).isEqualTo(LongStream.range(0, BLOCKS).boxed().toList());
        assertThat(buffers).hasSize(burst);
    }
}
