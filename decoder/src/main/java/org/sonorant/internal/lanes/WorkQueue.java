package org.sonorant.internal.lanes;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletionStage;

/**
 * The work of one stream. Its jobs run in order and never two at once, and each sees what the ones before it wrote, so
 * they need no locks. Any thread may submit, and none waits: the caller limits {@link #queuedBytes}. A queue needs no
 * closing.
 */
public final class WorkQueue {
    record Job(int bytes, boolean isFile, Steps steps) {}

    private final Scheduler scheduler;

    // The scheduler's lock guards these.
    final Queue<Job> jobs = new ArrayDeque<>();
    long bytes;
    int holds;
    boolean isScheduled;
    // The lanes' time since it was last empty. A wait for the encoder ends a turn, so one turn would not show a
    // backlog.
    private long busyNanos;
    long longestStepNanos;

    WorkQueue(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Queues a short piece of live work that holds {@code bytes} of memory. */
    public void submit(int bytes, Runnable work) {
        submitLive(bytes, Steps.of(work));
    }

    /** Queues live work that may be long, such as a large chunk. */
    public void submitLive(int bytes, Steps work) {
        scheduler.add(this, new Job(bytes, false, work));
    }

    /** Queues work that gives way to all live streams. */
    public void submitFile(int bytes, Steps work) {
        scheduler.add(this, new Job(bytes, true, work));
    }

    /** Starts no further step until something has completed, in whatever way. The lane serves other streams meanwhile. */
    public void holdUntil(CompletionStage<?> done) {
        scheduler.hold(this);
        var unused = done.whenComplete((result, failure) -> scheduler.release(this));
    }

    /** Returns what the unfinished jobs hold, the running one included. */
    public long queuedBytes() {
        return scheduler.bytesOf(this);
    }

    /** Returns how many jobs are unfinished, the running one included. */
    public int queuedJobs() {
        return scheduler.jobsOf(this);
    }

    /** One chunk of a large encoder may take longer than a whole turn and is no backlog, so the longest step is free. */
    void noteStep(long nanos) {
        busyNanos = jobs.isEmpty() ? 0 : busyNanos + nanos;
        longestStepNanos = jobs.isEmpty() ? 0 : Math.max(longestStepNanos, nanos);
    }

    boolean canRun() {
        return holds == 0 && !jobs.isEmpty();
    }

    Priority priority() {
        if (jobs.element().isFile()) {
            return Priority.FILE;
        }
        return busyNanos - longestStepNanos >= Priority.LIVE.turnNanos() ? Priority.BEHIND : Priority.LIVE;
    }
}
