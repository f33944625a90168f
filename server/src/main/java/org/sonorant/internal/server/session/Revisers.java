package org.sonorant.internal.server.session;

import java.util.Comparator;
import java.util.concurrent.Executor;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** The threads of the second pass. A revision takes far longer than a lane's step. Those of live streams go first. */
final class Revisers {
    private record Job(boolean isFile, long number, Runnable work) implements Runnable, Comparable<Job> {
        private static final Comparator<Job> URGENCY =
                Comparator.comparing(Job::isFile).thenComparingLong(Job::number);

        @Override
        public void run() {
            work.run();
        }

        @Override
        public int compareTo(Job other) {
            return URGENCY.compare(this, other);
        }
    }

    private final ThreadPoolExecutor threads;
    private final AtomicLong jobs = new AtomicLong();

    /** It takes half as many threads as there are lanes, so that partials keep their pace. */
    Revisers(int lanes, ThreadFactory factory) {
        int count = Math.max(1, lanes / 2);
        threads = new ThreadPoolExecutor(count, count, 0, TimeUnit.SECONDS, new PriorityBlockingQueue<>(), factory);
    }

    Executor executor(boolean isFile) {
        return work -> threads.execute(new Job(isFile, jobs.incrementAndGet(), work));
    }

    void close() {
        threads.shutdownNow();
    }
}
