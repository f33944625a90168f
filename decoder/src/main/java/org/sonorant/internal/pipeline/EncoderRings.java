package org.sonorant.internal.pipeline;

import com.lmax.disruptor.dsl.ProducerType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.sonorant.internal.frontend.EncoderStream;

/**
 * The threads that encode the chunks of one model's live calls, each behind a ring. A thread encodes whatever has
 * gathered on its ring in one pass over the weights, so one call waits for nothing and many share the cost. Threads
 * start as they are needed, and end with the last user. Any thread may use it.
 */
public final class EncoderRings {
    // A call has at most one chunk of each channel here.
    private static final int SLOTS = 1024;

    /** The ready channels of a call. */
    private record Chunks(List<EncoderStream> streams, int frames, CompletableFuture<Boolean> done) {}

    private final int mostThreads;
    private final List<Worker> workers = new ArrayList<>();
    private int users;

    public EncoderRings(int mostThreads) {
        this.mostThreads = mostThreads;
    }

    /** Counts a user, who must {@link #leave} after its last chunk. */
    public synchronized void enter() {
        users++;
    }

    /** Publishes chunks on the ring that has the fewest frames to encode. Nobody may touch their streams until it is done. */
    public synchronized CompletableFuture<?> encode(List<EncoderStream> ready) {
        Worker worker = workers.stream()
                .min(Comparator.comparingInt(each -> each.load.get()))
                .orElse(null);
        if (worker == null || (worker.load.get() > 0 && workers.size() < mostThreads)) {
            worker = new Worker(ready.get(0).newPass(), "sonorant-encoder-" + workers.size());
            workers.add(worker);
            worker.thread.start();
        }
        int frames = ready.stream().mapToInt(EncoderStream::readyFrames).sum();
        Chunks chunks = new Chunks(ready, frames, new CompletableFuture<>());
        worker.load.addAndGet(frames);
        worker.ring.send(chunks);
        return chunks.done;
    }

    public synchronized List<Thread> threads() {
        return workers.stream().map(worker -> worker.thread).toList();
    }

    /** If this is the last user, it waits for the threads to end. */
    public synchronized void leave() {
        if (--users == 0) {
            workers.forEach(worker -> worker.ring.close());
            workers.forEach(worker -> Threads.joinUninterruptibly(worker.thread));
            workers.clear();
        }
    }

    private static final class Worker {
        final Ring<Chunks> ring = new Ring<>(SLOTS, ProducerType.MULTI);
        final AtomicInteger load = new AtomicInteger();
        final Thread thread;
        private final EncoderStream.Pass pass;
        private final List<Chunks> batch = new ArrayList<>();
        private int batchFrames;

        Worker(EncoderStream.Pass pass, String name) {
            this.pass = pass;
            thread = new Thread(() -> Threads.uninterruptibly(() -> ring.drain(this::gather, this::encodeBatch)), name);
        }

        private void gather(Chunks chunks) {
            if (batchFrames > 0 && batchFrames + chunks.frames > EncoderStream.Pass.MOST_FRAMES) {
                encodeBatch();
            }
            batch.add(chunks);
            batchFrames += chunks.frames;
        }

        private void encodeBatch() {
            try {
                pass.encode(batch.stream()
                        .flatMap(chunks -> chunks.streams.stream())
                        .toList());
            } catch (RuntimeException | Error e) {
                batch.forEach(chunks -> chunks.done.completeExceptionally(e));
            }
            load.addAndGet(-batchFrames);
            batch.forEach(chunks -> chunks.done.complete(true));
            batch.clear();
            batchFrames = 0;
        }
    }
}
