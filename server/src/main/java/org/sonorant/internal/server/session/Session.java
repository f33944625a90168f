package org.sonorant.internal.server.session;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;
import org.sonorant.internal.call.Call;
import org.sonorant.internal.lanes.WorkQueue;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.revision.RevisionQueue;
import org.sonorant.internal.stream.Engine;

/**
 * One client's place, and its work, which runs on the lanes in the order in which it was given. Whatever a piece of work
 * throws ends this session alone. Once it is closed, the rest of its work is passed over.
 */
public final class Session implements AutoCloseable {
    /** The protocol's side of a session. Any thread may call it. */
    public interface Client {
        /** Hears that the session has failed, and is closed. */
        void onFailure(Refusal refusal);

        /** Hears that the server is stopping. */
        void onStop();
    }

    /** Work in steps of some milliseconds. */
    public interface Work {
        /** Does a step, and tells whether more is left. */
        boolean step() throws IOException;
    }

    /** Work of one step. */
    public interface Action {
        void run() throws IOException;
    }

    /** Chooses or makes a session's recogniser. */
    public interface Setup {
        Engine from(Recognizers recognizers) throws IOException;
    }

    /** Takes, on a lane, what was made off the lanes. */
    public interface Taker<T> {
        void take(T result) throws IOException;
    }

    final Sessions sessions;

    private final WorkQueue queue;
    private final boolean isFile;
    private final Client client;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Deque<Closeable> owned = new ArrayDeque<>();
    private final RevisionQueue revisions;

    Session(Sessions sessions, WorkQueue queue, boolean isFile, Client client) {
        this.sessions = sessions;
        this.queue = queue;
        this.isFile = isFile;
        this.client = client;
        revisions = sessions.workers.revisions(queue, isFile, isFile, this::fail);
    }

    /** Queues work that holds {@code bytes} of memory. */
    public void submit(int bytes, Work work) {
        if (isFile) {
            queue.submitFile(bytes, () -> guarded(work));
        } else {
            queue.submitLive(bytes, () -> guarded(work));
        }
    }

    public void run(Action action) {
        submit(0, () -> {
            action.run();
            return false;
        });
    }

    /** Gets a recogniser, for which later work waits. A customised one is made off the lanes, as that may take a second. */
    public void prepare(boolean customised, Setup setup, Taker<Engine> then) {
        OffLane<Engine> making =
                new OffLane<>(customised ? sessions.setup : Runnable::run, () -> setup.from(sessions.recognizers));
        submit(0, () -> making.step(then));
    }

    /** Takes room in the heap for so many channels in all. */
    public void widenTo(int channels) throws Refusal {
        sessions.widen(this, channels);
    }

    /** From within the work, has a final revised off the lanes and after those before it. A file waits for that. */
    public void revise(PendingRevision pending, Consumer<Revision> out) {
        revisions.add(pending, out);
    }

    /** From within the work, queues an action for when the last revision is out. */
    public void afterRevisions(Action action) {
        queue.holdUntil(revisions.done());
        run(action);
    }

    /** Starts no further step until something has completed. */
    public void holdUntil(CompletionStage<?> done) {
        queue.holdUntil(done);
    }

    public boolean hasWork() {
        return queue.queuedJobs() > 0;
    }

    public void fail(Throwable failure) {
        if (release()) {
            client.onFailure(sessions.refusalFor(failure));
        }
    }

    /** Frees the place at once, and what the session owns soon after. */
    @Override
    public void close() {
        release();
    }

    Call.Encoding encoding() {
        return sessions.workers.encoding(queue, isFile);
    }

    boolean isFile() {
        return isFile;
    }

    void stop() {
        client.onStop();
    }

    /** Closes something with the session, the latest first. */
    <T extends Closeable> T own(T resource) throws IOException {
        synchronized (owned) {
            if (!closed.get()) {
                owned.push(resource);
                return resource;
            }
        }
        resource.close();
        throw new Refusal(Refusal.Kind.BAD_REQUEST, "the stream has ended; open another");
    }

    private boolean release() {
        if (closed.getAndSet(true)) {
            return false;
        }
        synchronized (owned) {
            if (!owned.isEmpty()) {
                sessions.files.execute(this::closeOwned);
            }
        }
        revisions.cancel();
        sessions.leave(this);
        return true;
    }

    private void closeOwned() {
        for (Closeable resource : owned) {
            try {
                resource.close();
            } catch (IOException e) {
                sessions.report(e);
            }
        }
    }

    private boolean guarded(Work work) {
        try {
            return !closed.get() && work.step();
        } catch (CompletionException e) {
            fail(e.getCause() == null ? e : e.getCause());
        } catch (IOException | RuntimeException | Error e) {
            fail(e);
        }
        return false;
    }

    /** A call that would block a lane. The lane serves other sessions while another thread makes it. */
    final class OffLane<T> {
        private final Executor executor;
        private final Callable<T> call;
        private @Nullable CompletableFuture<T> running;

        OffLane(Executor executor, Callable<T> call) {
            this.executor = executor;
            this.call = call;
        }

        /** Starts the call and returns true, or in the next step hands over its result. Then it can start again. */
        boolean step(Taker<T> taker) throws IOException {
            if (running != null) {
                T result = running.join();
                running = null;
                taker.take(result);
                return false;
            }
            CompletableFuture<T> started = new CompletableFuture<>();
            executor.execute(() -> {
                try {
                    if (!closed.get()) {
                        started.complete(call.call());
                    }
                    // The session's next step is passed over, but must come for its queue to empty.
                    started.cancel(false);
                } catch (Throwable failure) {
                    started.completeExceptionally(failure);
                }
            });
            running = started;
            queue.holdUntil(started);
            return true;
        }
    }
}
