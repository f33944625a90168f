package org.sonorant.internal.server.session;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.sonorant.Recognizer;
import org.sonorant.audio.AudioException;
import org.sonorant.audio.AudioOptions;
import org.sonorant.internal.lanes.Heap;
import org.sonorant.internal.lanes.Workers;
import org.sonorant.internal.options.BadOptionException;
import org.sonorant.internal.options.Recognizers;
import org.sonorant.internal.stream.Engine;

/** Gives clients their places, and holds what they share: the recognisers and the threads. */
public final class Sessions implements AutoCloseable {
    // Two, so that one long word list keeps no other client waiting.
    private static final int SETUP_THREADS = 2;
    private static final int CLEANING_SECONDS = 2;

    /** Makes recognisers. */
    final ExecutorService setup = Executors.newFixedThreadPool(SETUP_THREADS, named("sonorant-setup"));
    /** Reads and deletes files. A read may wait for ffmpeg, and a session has one at a time. */
    final ExecutorService files = Executors.newCachedThreadPool(named("sonorant-files"));

    final Workers workers;
    final Recognizers recognizers;
    final AudioOptions fileOptions;

    private final Limits limits;
    private final String wayToMore;
    private final Consumer<String> log;
    private final long channelsInHeap;
    private final ServerMetrics metrics;
    // With how many channels each has room for.
    private final Map<Session, Integer> open = new HashMap<>();
    private boolean stopping;

    public Sessions(
            Recognizers recognizers, int threads, Limits limits, AudioOptions fileOptions, Consumer<String> log) {
        this.recognizers = recognizers;
        // Half as many as there are lanes, so that partials keep their pace.
        int revisers = recognizers.plain().refines() ? Math.max(1, threads / 2) : 0;
        long channelBytes = Engine.of(recognizers.plain()).streamBytes() + Limits.BYTES_UNDECODED;
        long revising = revisers * Workers.REVISER_BYTES;
        Heap heap =
                Heap.measure(4L * limits.streams() * channelBytes + revising).less(revising);
        channelsInHeap = Math.max(1, heap.spareBytes() / channelBytes);
        this.limits = limits.within(heap, channelBytes, log);
        wayToMore = this.limits.equals(limits) ? "a higher --max-streams" : "a larger heap";
        this.fileOptions = fileOptions;
        this.log = log;
        workers = new Workers(threads, revisers, failure -> report(log, failure));
        metrics = new ServerMetrics(workers, this::count);
        files.execute(Upload::removeAbandoned);
    }

    /** Gives a client a place, which it keeps until the session is closed. */
    public synchronized Session open(boolean isFile, Session.Client client) throws Refusal {
        if (stopping) {
            throw Refusal.stopping();
        } else if (open.size() >= limits.streams()) {
            throw busy(limits.streams() + " streams");
        } else if (isFile && open.keySet().stream().filter(Session::isFile).count() >= limits.files()) {
            throw busy(limits.files() + " files");
        }
        requireHeap(1);
        Session session = new Session(this, workers.lanes().newQueue(), isFile, client);
        open.put(session, 1);
        return session;
    }

    synchronized void widen(Session session, int channels) throws Refusal {
        requireHeap(channels - open.getOrDefault(session, channels));
        open.replace(session, channels);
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
        workers.close();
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
        return List.copyOf(open.keySet());
    }

    private void requireHeap(int furtherChannels) throws Refusal {
        if (open.values().stream().mapToInt(Integer::intValue).sum() + furtherChannels > channelsInHeap) {
            throw new Refusal(
                    Refusal.Kind.BUSY,
                    "the server is at its limit of " + channelsInHeap
                            + " channels; try again later, or start it with a larger heap");
        }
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
