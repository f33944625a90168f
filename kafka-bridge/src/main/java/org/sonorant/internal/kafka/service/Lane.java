package org.sonorant.internal.kafka.service;

import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.pipeline.Ring;

/**
 * One decoding thread behind a Disruptor ring. A stream stays on its lane, which keeps its records in order. What has
 * piled up is done stream by stream, as a decoder runs far faster while its paths and words are in the caches.
 */
final class Lane {
    private static final int LEAST_QUEUE = 8192;

    private record Job(String stream, int bytes, Runnable work) {}

    private static final class Slot {
        @Nullable
        Job job;
    }

    private final Ring<Slot> ring;
    private final Map<String, Queue<Job>> taken = new LinkedHashMap<>();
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
    void submit(String stream, int bytes, Runnable work) {
        queuedRecords.incrementAndGet();
        queuedBytes.addAndGet(bytes);
        ring.claim().job = new Job(stream, bytes, work);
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
            ring.drain(this::take, this::work);
        } catch (Throwable error) {
            onFailure.accept(error);
        }
    }

    private void take(Slot slot) {
        Job job = Objects.requireNonNull(slot.job);
        // Or the ring would keep the audio alive until the slot's next turn.
        slot.job = null;
        taken.computeIfAbsent(job.stream(), stream -> new ArrayDeque<>()).add(job);
    }

    private void work() {
        for (Queue<Job> jobs : taken.values()) {
            for (Job job; (job = jobs.poll()) != null; ) {
                job.work().run();
                queuedBytes.addAndGet(-job.bytes());
                queuedRecords.decrementAndGet();
            }
        }
        taken.clear();
    }
}
