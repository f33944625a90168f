package org.sonorant.internal.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.EventFactory;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import java.util.function.Consumer;

/**
 * A Disruptor ring between one producer and one consumer, where neither spins. Disruptor's own producer polls a full
 * ring; this one sleeps until half of it is free, so a fast producer wakes once for many slots.
 */
public final class Ring<T> {
    /** Unwinds a producer whose ring was closed under it. The reason for that is recorded elsewhere. */
    static final class ClosedException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final RingBuffer<T> buffer;
    private final SequenceBarrier barrier;
    private final Sequence consumed = new Sequence();
    private final Object room = new Object();
    private final String consumer;
    private final StageWatch watch;
    // When each slot was published, if there is a watch.
    private final long[] publishedNanos;
    private volatile long wakeProducerAt = Long.MAX_VALUE;
    private long claimed = -1;
    private long published = -1;
    private long recycled = -1;

    public Ring(int slots, EventFactory<T> newSlot) {
        this(slots, newSlot, "", StageWatch.NONE);
    }

    /** Makes a ring that tells a watch of each slot's wait for the stage that consumes it, and of that stage's work. */
    Ring(int slots, EventFactory<T> newSlot, String consumer, StageWatch watch) {
        this.consumer = consumer;
        this.watch = watch;
        publishedNanos = new long[watch == StageWatch.NONE ? 0 : slots];
        buffer = RingBuffer.createSingleProducer(newSlot, slots, new BlockingWaitStrategy());
        buffer.addGatingSequences(consumed);
        barrier = buffer.newBarrier();
    }

    public boolean hasRoom(int slots) {
        return buffer.hasAvailableCapacity(slots);
    }

    /** Returns the next slot, waiting for one if need be. Fill it before the next claim, which may publish it. */
    public T claim() {
        while (!isClosed()) {
            try {
                claimed = buffer.tryNext();
                return buffer.get(claimed);
            } catch (InsufficientCapacityException full) {
                publish();
                awaitRoom();
            }
        }
        throw new ClosedException();
    }

    /**
     * Returns the oldest slot that the consumer is done with and that it has not returned yet, or else the one just claimed.
     * A producer that moves a slot's buffer on to the new one needs only as many buffers as have ever waited at once.
     */
    T recycle() {
        recycled = Math.max(recycled, claimed - buffer.getBufferSize());
        return buffer.get(recycled < consumed.get() ? ++recycled : claimed);
    }

    /** Hands over all claimed slots, with one wake-up. */
    public void publish() {
        if (published < claimed) {
            for (long slot = published + 1; publishedNanos.length > 0 && slot <= claimed; slot++) {
                publishedNanos[(int) (slot % publishedNanos.length)] = System.nanoTime();
            }
            published = claimed;
            buffer.publish(claimed);
        }
    }

    /** Takes slots until the ring is closed and empty. {@code afterBatch} runs before each chance of a wait. */
    public void drain(Consumer<T> handler, Runnable afterBatch) throws InterruptedException {
        long next = 0;
        for (long last = awaitSlot(next); last >= next; last = awaitSlot(next)) {
            for (; next <= last; next++) {
                handle(next, handler);
                release(next);
            }
            afterBatch.run();
        }
    }

    /** Refuses further claims, from any thread. What is published still reaches the consumer. */
    public void close() {
        barrier.alert();
        wakeProducer();
    }

    /** Tells the consumer how many slots wait behind the one that it handles. */
    long waiting() {
        return buffer.getCursor() - consumed.get() - 1;
    }

    boolean isClosed() {
        return barrier.isAlerted();
    }

    private void handle(long sequence, Consumer<T> handler) {
        if (publishedNanos.length == 0) {
            handler.accept(buffer.get(sequence));
            return;
        }
        long start = System.nanoTime();
        handler.accept(buffer.get(sequence));
        watch.passed(
                consumer, start - publishedNanos[(int) (sequence % publishedNanos.length)], System.nanoTime() - start);
    }

    private long awaitSlot(long sequence) throws InterruptedException {
        try {
            return barrier.waitFor(sequence);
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

    private void awaitRoom() {
        wakeProducerAt = claimed - buffer.getBufferSize() / 2;
        boolean interrupted = false;
        synchronized (room) {
            while (consumed.get() < wakeProducerAt && !isClosed()) {
                try {
                    room.wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
