package org.sonorant.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.lmax.disruptor.dsl.ProducerType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RingTest {
    private static final int SLOTS = 16;

    @Test
    void whatHasGatheredIsOneBatch() throws InterruptedException {
        Ring<String> ring = new Ring<>(SLOTS);
        List<String> heard = new ArrayList<>();
        List.of("a", "b", "c").forEach(ring::send);

        ring.drain(heard::add, () -> {
            heard.add("|");
            if (heard.size() < 5) {
                ring.send("d");
            } else {
                ring.close();
            }
        });

        assertThat(heard).containsExactly("a", "b", "c", "|", "d", "|");
    }

    @Test
    void threadsMayTakeTurnsToSend() throws InterruptedException {
        Ring<Integer> ring = new Ring<>(SLOTS, ProducerType.MULTI);
        List<Integer> sent = IntStream.range(0, 10 * SLOTS).boxed().toList();
        List<Integer> heard = new ArrayList<>();
        Thread consumer = new Thread(() -> Threads.uninterruptibly(() -> ring.drain(heard::add, () -> {})));

        consumer.start();
        for (int item : sent) {
            Thread producer = new Thread(() -> ring.send(item));
            producer.start();
            producer.join();
        }
        ring.close();
        consumer.join();

        assertThat(heard).isEqualTo(sent);
    }

    @Test
    void aFastProducerWaitsAndLosesNothing() throws InterruptedException {
        Ring<Integer> ring = new Ring<>(SLOTS);
        List<Integer> sent = IntStream.range(0, 100 * SLOTS).boxed().toList();
        List<Integer> heard = new ArrayList<>();
        Thread producer = new Thread(() -> {
            sent.forEach(ring::send);
            ring.close();
        });

        producer.start();
        ring.drain(heard::add, () -> {});
        producer.join();

        assertThat(heard).isEqualTo(sent);
    }
}
