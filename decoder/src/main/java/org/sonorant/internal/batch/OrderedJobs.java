package org.sonorant.internal.batch;

import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;

/**
 * Runs jobs at once, and their reports on the caller's thread as if the jobs had run one by one. The oldest job's
 * reports run as they come, while a bounded number of the others' wait.
 */
public final class OrderedJobs {
    private static final int JOBS_AHEAD_PER_THREAD = 16;
    private static final int WAITING_REPORTS_PER_JOB = 8192;

    private record Report(Runnable action, boolean last) {}

    private OrderedJobs() {}

    /**
     * Returns when all reports have run. What a job or a report throws is thrown here, and cancels the rest.
     *
     * @param job takes an input, and the executor to hand its reports to
     */
    public static <T> void run(List<T> inputs, int threads, BiConsumer<T, Executor> job) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(threads, OrderedJobs::newThread);
        try {
            Queue<BlockingQueue<Report>> started = new ArrayDeque<>();
            for (Iterator<T> rest = inputs.iterator(); rest.hasNext() || !started.isEmpty(); ) {
                while (rest.hasNext() && started.size() < (long) threads * JOBS_AHEAD_PER_THREAD) {
                    T input = rest.next();
                    BlockingQueue<Report> reports = new LinkedBlockingQueue<>(WAITING_REPORTS_PER_JOB);
                    started.add(reports);
                    pool.execute(() -> work(job, input, reports));
                }
                runReports(started.remove());
            }
        } finally {
            pool.shutdownNow();
        }
    }

    private static void runReports(BlockingQueue<Report> reports) throws InterruptedException {
        Report report;
        do {
            report = reports.take();
            report.action().run();
        } while (!report.last());
    }

    private static <T> void work(BiConsumer<T, Executor> job, T input, BlockingQueue<Report> reports) {
        Runnable ending = () -> {};
        try {
            job.accept(input, action -> {
                if (!put(reports, new Report(action, false))) {
                    throw new CancellationException();
                }
            });
        } catch (RuntimeException | Error e) {
            ending = () -> {
                throw e;
            };
        }
        put(reports, new Report(ending, true));
    }

    private static boolean put(BlockingQueue<Report> reports, Report report) {
        try {
            reports.put(report);
            return true;
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static Thread newThread(Runnable work) {
        Thread thread = new Thread(work, "sonorant-batch");
        // A cancelled job may be stuck in the read of a pipe.
        thread.setDaemon(true);
        return thread;
    }
}
