package org.sonorant.internal.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonorant.RecognitionListener;
import org.sonorant.internal.stream.Engine;
import org.sonorant.internal.task.Task;

/**
 * The threads of one stream. The end of the audio flows down the rings, and so does an error of the source. A stage or
 * listener that fails stops those before it, while those after it finish what they were given.
 */
public final class Pipeline {
    private static final int FRAME_SLOTS = 256;
    private static final int EVENT_SLOTS = 256;
    /** How long to wait for a read that neither an interrupt nor closing its source has ended. */
    private static final long STUCK_READ_MILLIS = 500;

    private interface Stage {
        void run() throws InterruptedException;
    }

    private final Capture capture;
    private final SearchStage searching;
    private final List<Thread> stages = new ArrayList<>();
    private final Object turn = new Object();
    private boolean listenerFailed;

    private Pipeline(Engine engine, Capture capture, String name, RecognitionListener listener) {
        this.capture = capture;
        int dimension = engine.model().frontEnd().dimension();
        Ring<Frame> frames = new Ring<>(FRAME_SLOTS, () -> new Frame(dimension), StageWatch.SEARCH, capture.watch());
        Ring<Event> events = new Ring<>(EVENT_SLOTS, Event::new, StageWatch.LISTENER, capture.watch());
        searching = new SearchStage(engine, name, frames, events);
        Stage frontEnd = feeding(frames, new FrontEndStage(engine, capture, frames, searching.decoder())::run);
        Stage search = feeding(events, searching::run);
        stages.add(new Thread(() -> consume(capture.ring(), frontEnd), "sonorant-frontend " + name));
        stages.add(new Thread(() -> consume(frames, search), "sonorant-search " + name));
        if (engine.refiner().isPresent()) {
            addListenerAndRefiner(events, name, listener);
        } else {
            Stage delivery = () -> events.drain(event -> event.deliverTo(listener), () -> {});
            stages.add(new Thread(() -> consume(events, delivery), "sonorant-listener " + name));
        }
    }

    /** A final goes to the refiner's thread once the listener has heard it. The two threads take turns to call that. */
    private void addListenerAndRefiner(Ring<Event> events, String name, RecognitionListener listener) {
        RevisionStage revising =
                new RevisionStage(capture.isLive(), revision -> inTurn(() -> listener.onRevision(revision)));
        Consumer<Event> deliver = event ->
                event.takePending().ifPresentOrElse(revising::add, () -> inTurn(() -> event.deliverTo(listener)));
        Stage delivery = feeding(revising.ring(), () -> events.drain(deliver, () -> {}));
        stages.add(new Thread(() -> consume(events, delivery), "sonorant-listener " + name));
        stages.add(new Thread(() -> consume(revising.ring(), revising::run), "sonorant-refiner " + name));
    }

    /** A listener that has thrown on one thread hears no more from the other. */
    private void inTurn(Runnable call) {
        synchronized (turn) {
            if (listenerFailed) {
                throw new Ring.ClosedException();
            }
            listenerFailed = true;
            call.run();
            listenerFailed = false;
        }
    }

    /** Recognises all that {@code capture} has read and will read. If this throws, the capture is stopped. */
    public static Pipeline start(Engine engine, Capture capture, String name, RecognitionListener listener) {
        try {
            Pipeline pipeline = new Pipeline(engine, capture, name, Objects.requireNonNull(listener, "listener"));
            pipeline.stages.forEach(Thread::start);
            return pipeline;
        } catch (RuntimeException | Error e) {
            capture.stop();
            throw e;
        }
    }

    public void switchTo(Task task) {
        searching.switchTo(task);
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
        Thread last = stages.get(stages.size() - 1);
        TimeUnit.NANOSECONDS.timedJoin(last, TimeUnit.NANOSECONDS.convert(timeout));
        if (last.isAlive()) {
            return false;
        }
        await();
        return true;
    }

    /** Stops reading and, unless the pipeline would be waiting for itself, waits for the last event. */
    public void close() throws IOException {
        capture.stop();
        if (!isOwnThread()) {
            joinUninterruptibly();
            capture.failure().rethrowIfUnseen();
        }
    }

    private static Stage feeding(Ring<?> output, Stage stage) {
        return () -> {
            try {
                stage.run();
            } finally {
                output.publish();
                output.close();
            }
        };
    }

    private void consume(Ring<?> input, Stage stage) {
        try {
            stage.run();
        } catch (Throwable error) {
            if (!(error instanceof Ring.ClosedException)) {
                capture.failure().record(error);
            }
            input.close();
            capture.stop();
        }
    }

    private void requireOtherThread() {
        if (isOwnThread()) {
            throw new IllegalStateException("a listener or source can't wait for its own transcription; call close()");
        }
    }

    private boolean isOwnThread() {
        return stages.contains(Thread.currentThread()) || capture.thread().equals(Thread.currentThread());
    }

    private void join() throws InterruptedException {
        for (Thread stage : stages) {
            stage.join();
        }
        capture.thread().join(STUCK_READ_MILLIS);
    }

    private void joinUninterruptibly() {
        boolean interrupted = false;
        for (boolean joined = false; !joined; ) {
            try {
                join();
                joined = true;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
