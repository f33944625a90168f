package org.sonorant.internal.server.session;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioException;
import org.sonorant.audio.AudioOptions;
import org.sonorant.internal.lanes.Heap;
import org.sonorant.internal.lanes.Lanes;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Recognizers;

/** Gives clients their places, and holds what they share: the recognisers and the threads. */
public final class Sessions implements AutoCloseable {
    // Two, so that one long word list keeps no other client waiting.
    private static final int SETUP_THREADS = 2;
    private static final int CLEANING_SECONDS = 2;

    /** Makes recognisers. */
    final ExecutorService setup = Executors.newFixedThreadPool(SETUP_THREADS, named("sonorant-setup"));
    /** Reads and deletes files. A read may wait for ffmpeg, and a session has one at a time. */
    final ExecutorService files = Executors.newCachedThreadPool(named("sonorant-files"));

    final Revisers revisers;
    final Recognizers recognizers;
    final AudioOptions fileOptions;

    private final Limits limits;
    private final String wayToMore;
    private final Consumer<String> log;
    private final Lanes lanes;
    private final ServerMetrics metrics;
    private final Set<Session> open = new HashSet<>();
    private boolean stopping;

    public Sessions(
            Recognizers recognizers, int threads, Limits limits, AudioOptions fileOptions, Consumer<String> log) {
        this.recognizers = recognizers;
        Heap heap = Heap.measure(2L * limits.streams() * recognizers.plain().streamBytes());
        this.limits = limits.within(heap, recognizers.plain().streamBytes(), log);
        wayToMore = this.limits.equals(limits) ? "a higher --max-streams" : "a larger heap";
        this.fileOptions = fileOptions;
        this.log = log;
        revisers = new Revisers(threads, named("sonorant-reviser"));
        lanes = Lanes.start(threads, failure -> report(log, failure));
        metrics = new ServerMetrics(lanes, this::count);
    }

    /** Gives a client a place, which it keeps until the session is closed. */
    public synchronized Session open(boolean isFile, Session.Client client) throws Refusal {
        if (stopping) {
            throw Refusal.stopping();
        } else if (open.size() >= limits.streams()) {
            throw busy(limits.streams() + " streams");
        } else if (isFile && open.stream().filter(Session::isFile).count() >= limits.files()) {
            throw busy(limits.files() + " files");
        }
        Session session = new Session(this, lanes.newQueue(), isFile, client);
        open.add(session);
        return session;
    }

    public Recognizer recognizer() {
        return recognizers.plain();
    }

    public Limits limits() {
        return limits;
    }

    public ServerMetrics metrics() {
        return metrics;
    }

    public synchronized boolean isStopping() {
        return stopping;
    }

    /** Returns what to tell the client. A failure that is not the client's doing goes to the log instead. */
    public Refusal refusalFor(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal;
        } else if (failure instanceof BadOptionException) {
            return new Refusal(Refusal.Kind.BAD_OPTION, String.valueOf(failure.getMessage()));
        } else if (failure instanceof AudioException) {
            return new Refusal(Refusal.Kind.BAD_AUDIO, String.valueOf(failure.getMessage()));
        }
        report(log, failure);
        return new Refusal(Refusal.Kind.SERVER_ERROR, "the server has failed; its log has the cause");
    }

    /** Takes no more clients, ends the live streams with their last words, and gives files some time to finish. */
    public void drain(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        synchronized (this) {
            stopping = true;
        }
        snapshot().forEach(Session::stop);
        synchronized (this) {
            for (long left; !open.isEmpty() && (left = deadline - System.nanoTime()) > 0; ) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        }
        snapshot().forEach(session -> session.fail(Refusal.stopping()));
    }

    @Override
    public void close() {
        snapshot().forEach(Session::close);
        lanes.close();
        revisers.close();
        setup.shutdownNow();
        files.shutdown();
        try {
            if (!files.awaitTermination(CLEANING_SECONDS, TimeUnit.SECONDS)) {
                files.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    synchronized void leave(Session session) {
        open.remove(session);
        notifyAll();
    }

    void report(Throwable failure) {
        report(log, failure);
    }

    private static void report(Consumer<String> log, Throwable failure) {
        StackTraceElement[] trace = failure.getStackTrace();
        log.accept("a stream has failed: " + failure + (trace.length == 0 ? "" : " at " + trace[0]));
    }

    private synchronized int count() {
        return open.size();
    }

    private synchronized List<Session> snapshot() {
        return List.copyOf(open);
    }

    private Refusal busy(String limit) {
        return new Refusal(
                Refusal.Kind.BUSY,
                "the server is at its limit of " + limit + "; try again later, or start it with " + wayToMore);
    }

    private static ThreadFactory named(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }
}
