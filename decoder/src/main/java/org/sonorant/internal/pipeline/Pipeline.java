package org.sonorant.internal.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.task.Task;

/**
 * The threads of one source. The end of the audio flows down the rings, and so does an error of the source. A stage or
 * listener that fails stops those before it, while those after it finish what they were given.
 */
public final class Pipeline implements Closeable {
    /** How long to wait for a read that neither an interrupt nor closing its source has ended. */
    private static final long STUCK_READ_MILLIS = 500;

    private final Capture capture;
    private final Delivery delivery;
    private final Feeder feeder;
    private final Thread listening;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();

    private Pipeline(Capture capture, Call.Plan plan, EncoderRings rings, StageWatch watch) {
        this.capture = capture;
        String name = plan.name();
        delivery =
                new Delivery(plan.listener(), capture.isLive(), work -> newThread("refiner " + name, work), this::fail);
        feeder = new Feeder(
                capture, new Call.Plan(plan.engine(), name, plan.channels(), delivery, plan.warnings()), rings, watch);
        newThread("search " + name, this::search);
        listening = newThread("listener " + name, () -> deliver(watch));
    }

    /** Recognises all that {@code capture} has read and will read. If this throws, the capture is closed. */
    public static Pipeline start(Capture capture, Call.Plan plan, EncoderRings rings, StageWatch watch) {
        try {
            Pipeline pipeline = new Pipeline(capture, plan, rings, watch);
            pipeline.threads.forEach(Thread::start);
            return pipeline;
        } catch (RuntimeException | Error e) {
            capture.close();
            throw e;
        }
    }

    public void switchTo(Task task) {
        feeder.call().switchTo(task);
    }

    /** Waits for the last event, and throws the first error of any thread. */
    public void await() throws IOException, InterruptedException {
        requireOtherThread();
        join();
        capture.failure().rethrow();
    }

    /** Does as {@link #await()}, unless the last event takes longer than a time. */
    public boolean await(Duration timeout) throws IOException, InterruptedException {
        requireOtherThread();
        TimeUnit.NANOSECONDS.timedJoin(listening, TimeUnit.NANOSECONDS.convert(timeout));
        if (listening.isAlive()) {
            return false;
        }
        await();
        return true;
    }

    /** Stops reading and, unless the pipeline would be waiting for itself, waits for the last event. */
    @Override
    public void close() throws IOException {
        capture.close();
        if (!isOwnThread()) {
            Threads.uninterruptibly(this::join);
            capture.failure().rethrowIfUnseen();
        }
    }

    private void search() {
        try {
            feeder.run();
        } catch (Throwable error) {
            record(error instanceof CompletionException ? Objects.requireNonNullElse(error.getCause(), error) : error);
        } finally {
            delivery.events().close();
        }
    }

    private void deliver(StageWatch watch) {
        try {
            delivery.run(watch);
        } catch (Throwable error) {
            fail(error);
        }
    }

    private void fail(Throwable error) {
        record(error);
        delivery.events().close();
    }

    private void record(Throwable error) {
        if (!(error instanceof Ring.ClosedException)) {
            capture.failure().record(error);
        }
        capture.close();
    }

    private Thread newThread(String name, Runnable work) {
        Thread thread = new Thread(work, "sonorant-" + name);
        threads.add(thread);
        return thread;
    }

    private void requireOtherThread() {
        if (isOwnThread()) {
            throw new IllegalStateException("a listener or source can't wait for its own transcription; call close()");
        }
    }

    private boolean isOwnThread() {
        return threads.contains(Thread.currentThread()) || capture.thread().equals(Thread.currentThread());
    }

    /** The listener's thread starts the refiner's, if there is one. */
    private void join() throws InterruptedException {
        listening.join();
        for (Thread thread : threads) {
            thread.join();
        }
        capture.thread().join(STUCK_READ_MILLIS);
    }
}
