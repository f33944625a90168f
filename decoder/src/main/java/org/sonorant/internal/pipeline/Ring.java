package org.sonorant.internal.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.dsl.ProducerType;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A Disruptor ring between a producer and one consumer, where neither spins. Disruptor's own producer polls a full
 * ring; this one sleeps until half of it is free, so a fast producer wakes once for many slots.
 */
final class Ring<T> {
    /** Unwinds a producer whose ring was closed under it. The reason for that is recorded elsewhere. */
    static final class ClosedException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final class Slot<T> {
        @Nullable
        T item;

        long sentNanos;
    }

    private final RingBuffer<Slot<T>> buffer;
    private final SequenceBarrier barrier;
    private final Sequence consumed = new Sequence();
    private final Object room = new Object();
    private volatile long wakeProducerAt = Long.MAX_VALUE;

    /** Makes one that a single thread sends to. */
    Ring(int slots) {
        this(slots, ProducerType.SINGLE);
    }

    /** Several threads that send must take turns, also with {@link #close}. */
    Ring(int slots, ProducerType producers) {
        buffer = RingBuffer.create(producers, Slot::new, slots, new BlockingWaitStrategy());
        buffer.addGatingSequences(consumed);
        barrier = buffer.newBarrier();
    }

    boolean hasRoom(int slots) {
        return buffer.hasAvailableCapacity(slots);
    }

    /** Publishes an item, and waits for a slot if need be. */
    void send(T item) {
        if (!hasRoom(1)) {
            Threads.uninterruptibly(this::awaitRoom);
        }
        if (isClosed()) {
            throw new ClosedException();
        }
        long sequence = buffer.next();
        buffer.get(sequence).item = item;
        buffer.get(sequence).sentNanos = System.nanoTime();
        buffer.publish(sequence);
    }

    /** Takes items until the ring is closed and empty. {@code endOfBatch} runs after all that had gathered. */
    void drain(Consumer<T> handler, Runnable endOfBatch) throws InterruptedException {
        long next = consumed.get() + 1;
        for (long last = awaitSlot(next); last >= next; last = awaitSlot(next)) {
            for (; next <= last; next++) {
                Slot<T> slot = buffer.get(next);
                handler.accept(Objects.requireNonNull(slot.item));
                slot.item = null;
                release(next);
            }
            endOfBatch.run();
        }
    }

    /** Refuses further items, from any thread. What is published still reaches the consumer. */
    void close() {
        barrier.alert();
        wakeProducer();
    }

    /** Tells the consumer how many items wait behind the one that it handles. */
    long waiting() {
        return buffer.getCursor() - consumed.get() - 1;
    }

    /** Tells the consumer when the item that it handles was sent. */
    long sentNanos() {
        return buffer.get(consumed.get() + 1).sentNanos;
    }

    boolean isClosed() {
        return barrier.isAlerted();
    }

    private long awaitSlot(long sequence) throws InterruptedException {
        try {
            // With several producers, the wait ends when a slot is claimed, just before it is published.
            while (true) {
                long last = barrier.waitFor(sequence);
                if (last >= sequence) {
                    return last;
                }
                LockSupport.parkNanos(1);
            }
        } catch (AlertException closed) {
            return buffer.getCursor();
        } catch (TimeoutException e) {
            throw new AssertionError("the blocking strategy has no timeout", e);
        }
    }

    private void release(long sequence) {
        // With a full fence, either the producer sees this progress or this thread sees that it waits.
        consumed.setVolatile(sequence);
        if (sequence == wakeProducerAt) {
            wakeProducer();
        }
    }

    private void wakeProducer() {
        synchronized (room) {
            room.notifyAll();
        }
    }

    private void awaitRoom() throws InterruptedException {
        wakeProducerAt = buffer.getCursor() - buffer.getBufferSize() / 2;
        synchronized (room) {
            while (consumed.get() < wakeProducerAt && !isClosed()) {
                room.wait();
            }
        }
    }
}
