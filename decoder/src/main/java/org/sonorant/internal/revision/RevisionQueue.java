package org.sonorant.internal.revision;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;

/**
 * Runs one call's second pass in order and off the call's thread, so that no partial waits for it. Where that falls
 * behind, it either skips or waits. Only the call's thread may add to it.
 */
public final class RevisionQueue {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    // Each holds the audio of an utterance.
    private static final int MOST_WAITING = 3;
    private static final int MOST_LIVE = 16;

    private final Executor threads;
    private final Optional<Consumer<CompletableFuture<?>>> holdCall;
    private final Consumer<Throwable> onFailure;
    private final LongSupplier nanoTime;
    private final Queue<CompletableFuture<?>> latest = new ArrayDeque<>();
    private final AtomicInteger unrevised = new AtomicInteger();
    private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
    private volatile boolean isCancelled;

    /**
     * Makes a queue whose jobs run on some threads, one at a time.
     *
     * @param holdCall keeps a call that may wait from going on until something is done. Without it, a final that has
     *     waited too long is repeated, so that revisions catch up with live audio
     * @param onFailure hears what a job throws, after which no other runs
     */
    public RevisionQueue(
            Executor threads, Optional<Consumer<CompletableFuture<?>>> holdCall, Consumer<Throwable> onFailure) {
        this(threads, holdCall, onFailure, System::nanoTime);
    }

    RevisionQueue(
            Executor threads,
            Optional<Consumer<CompletableFuture<?>>> holdCall,
            Consumer<Throwable> onFailure,
            LongSupplier nanoTime) {
        this.threads = threads;
        this.holdCall = holdCall;
        this.onFailure = onFailure;
        this.nanoTime = nanoTime;
    }

    public void add(PendingRevision pending, Consumer<Revision> out) {
        if (holdCall.isEmpty() && unrevised.get() >= MOST_LIVE) {
            // Audio that comes faster than it was spoken would pile up for all of the longest wait.
            Revision skipped = pending.skip();
            then(() -> out.accept(skipped));
            return;
        }
        unrevised.incrementAndGet();
        long deadline = nanoTime.getAsLong() + LONGEST_WAIT.toNanos();
        then(() -> {
            boolean isLate = holdCall.isEmpty() && nanoTime.getAsLong() - deadline > 0;
            out.accept(isLate ? pending.skip() : pending.revise());
            unrevised.decrementAndGet();
        });
    }

    /** Queues a job after all that were queued before. */
    public void then(Runnable job) {
        last = last.thenRunAsync(() -> run(job), threads);
        if (holdCall.isPresent()) {
            latest.add(last);
            if (latest.size() >= MOST_WAITING) {
                holdCall.get().accept(latest.remove());
            }
        }
    }

    /** Returns what completes when all jobs so far have run, or one has failed. */
    public CompletableFuture<?> done() {
        return last;
    }

    /** Passes over the jobs that have not begun. Any thread may call it. */
    public void cancel() {
        isCancelled = true;
    }

    private void run(Runnable job) {
        try {
            if (!isCancelled) {
                job.run();
            }
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
        }
    }
}
