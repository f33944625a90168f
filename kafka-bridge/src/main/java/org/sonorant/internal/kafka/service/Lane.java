package org.sonorant.internal.kafka.service;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.sonorant.internal.pipeline.Ring;

/** One decoding thread behind a Disruptor ring. A stream stays on its lane, which keeps its records in order. */
final class Lane {
    private static final int LEAST_QUEUE = 8192;

    private static final class Slot {
        Runnable work = Lane::nothing;
        int bytes;
    }

    private final Ring<Slot> ring;
    private final int reserve;
    private final Thread thread;
    private final AtomicInteger streams = new AtomicInteger();
    private final AtomicLong queuedRecords = new AtomicLong();
    private final AtomicLong queuedBytes = new AtomicLong();

    private Lane(String name, int reserve, Consumer<Throwable> onFailure) {
        this.reserve = reserve;
        ring = new Ring<>(2 * Integer.highestOneBit(LEAST_QUEUE + reserve), Slot::new);
        thread = new Thread(() -> run(onFailure), name);
    }

    /** @param reserve how many slots must be free for a poll */
    static Lane start(String name, int reserve, Consumer<Throwable> onFailure) {
        Lane lane = new Lane(name, reserve, onFailure);
        lane.thread.start();
        return lane;
    }

    /** Queues work that holds {@code bytes} of audio. The reserve ensures that this never waits. */
    void submit(int bytes, Runnable work) {
        queuedRecords.incrementAndGet();
        queuedBytes.addAndGet(bytes);
        Slot slot = ring.claim();
        slot.work = work;
        slot.bytes = bytes;
    }

    void publish() {
        ring.publish();
    }

    void addStream() {
        streams.incrementAndGet();
    }

    void removeStream() {
        streams.decrementAndGet();
    }

    int streams() {
        return streams.get();
    }

    boolean hasRoomForPoll() {
        return ring.hasRoom(reserve);
    }

    long queuedRecords() {
        return queuedRecords.get();
    }

    long queuedBytes() {
        return queuedBytes.get();
    }

    double cpuSeconds() {
        return Math.max(0, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId())) / 1e9;
    }

    void close() {
        ring.close();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Consumer<Throwable> onFailure) {
        try {
            ring.drain(this::work, Lane::nothing);
        } catch (Throwable error) {
            onFailure.accept(error);
        }
    }

    private static void nothing() {}

    private void work(Slot slot) {
        slot.work.run();
        // Or the ring would keep the audio alive until the slot's next turn.
        slot.work = Lane::nothing;
        queuedBytes.addAndGet(-slot.bytes);
        queuedRecords.decrementAndGet();
    }
}
