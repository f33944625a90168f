package org.sonorant.internal.lanes;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sonorant.internal.lanes.Scheduler.Turn;

/**
 * The threads that decode. Each stream has a {@link WorkQueue}, and any free lane takes the most urgent one. So live audio
 * waits for at most a step of a file or of another stream's backlog.
 *
 * <pre>{@code
 * WorkQueue call = lanes.newQueue();
 * call.submit(chunk.length, () -> decoder.accept(chunk));
 * lanes.newQueue().submitFile(file.length, () -> fileDecoder.decodeNextBlock());
 * }</pre>
 */
public final class Lanes implements AutoCloseable {
    private final Scheduler scheduler = new Scheduler(System::nanoTime);
    private final Consumer<Throwable> onFailure;
    private final List<Thread> threads;

    private Lanes(int count, String name, Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
        threads = IntStream.range(0, count)
                .mapToObj(number -> new Thread(this::serve, name + number))
                .toList();
    }

    /**
     * Starts some lanes, whose names are one and a number.
     *
     * @param onFailure hears what a job throws; that job is over, and the lane and the job's queue go on
     */
    static Lanes start(int count, String name, Consumer<Throwable> onFailure) {
        Lanes lanes = new Lanes(count, name, onFailure);
        lanes.threads.forEach(Thread::start);
        return lanes;
    }

    public WorkQueue newQueue() {
        return new WorkQueue(scheduler);
    }

    public int count() {
        return threads.size();
    }

    /** Returns how many jobs of all queues are unfinished. */
    public long queuedJobs() {
        return scheduler.jobs();
    }

    /** Returns what the unfinished jobs of all queues hold. */
    public long queuedBytes() {
        return scheduler.bytes();
    }

    public boolean isAnyIdle() {
        return scheduler.isAnyLaneIdle();
    }

    List<Thread> threads() {
        return threads;
    }

    /** Waits for the work that is queued and not held, and ends the threads. Make unwanted jobs return at once first. */
    @Override
    public void close() {
        scheduler.close();
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        try {
            while (takeTurn()) {}
        } catch (InterruptedException e) {
            onFailure.accept(e);
        }
    }

    /** A method of its own, so that an idle lane keeps no finished job's audio alive. */
    private boolean takeTurn() throws InterruptedException {
        Turn turn = scheduler.awaitTurn();
        if (turn == null) {
            return false;
        }
        while (scheduler.stepped(turn, step(turn.steps()))) {}
        return true;
    }

    private boolean step(Steps steps) {
        try {
            return steps.step();
        } catch (Throwable failure) {
            onFailure.accept(failure);
            return false;
        }
    }
}
