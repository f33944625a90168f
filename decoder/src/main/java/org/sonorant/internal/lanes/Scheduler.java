package org.sonorant.internal.lanes;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.lanes.WorkQueue.Job;

/** Decides which stream a lane serves next: a multilevel feedback queue, with round robin within each priority. */
final class Scheduler {
    // A priority that has waited this long gets one step, so that busy live streams can't starve it for ever.
    private static final long STARVED_NANOS = Duration.ofMillis(250).toNanos();

    /** A stream's time on a lane. */
    static final class Turn {
        private final WorkQueue queue;
        private final Priority priority;
        private final long startNanos;
        private long steppedNanos;
        private Job job;

        private Turn(WorkQueue queue, Priority priority, long startNanos) {
            this.queue = queue;
            this.priority = priority;
            this.startNanos = startNanos;
            steppedNanos = startNanos;
            job = queue.jobs.element();
        }

        private boolean isUpAfterStep(long nanos) {
            queue.noteStep(nanos - steppedNanos);
            steppedNanos = nanos;
            return nanos - startNanos - queue.longestStepNanos >= priority.turnNanos();
        }

        Steps steps() {
            return job.steps();
        }
    }

    private static final class Level {
        final Queue<WorkQueue> ready = new ArrayDeque<>();
        final Priority priority;
        long waitingSinceNanos;

        Level(Priority priority) {
            this.priority = priority;
        }
    }

    private final LongSupplier nanoTime;
    private final Map<Priority, Level> levels = new EnumMap<>(Priority.class);
    private long jobs;
    private long bytes;
    private int idleLanes;
    private boolean closed;

    Scheduler(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    synchronized void add(WorkQueue queue, Job job) {
        queue.jobs.add(job);
        queue.bytes += job.bytes();
        jobs++;
        bytes += job.bytes();
        offer(queue);
    }

    synchronized void hold(WorkQueue queue) {
        queue.holds++;
        if (levels.values().stream().anyMatch(level -> level.ready.remove(queue))) {
            queue.isScheduled = false;
        }
    }

    synchronized void release(WorkQueue queue) {
        queue.holds--;
        offer(queue);
    }

    /** Waits for a stream with work. Once closed, it returns null instead of waiting. */
    synchronized @Nullable Turn awaitTurn() throws InterruptedException {
        Level level;
        while ((level = nextLevel()) == null) {
            if (closed) {
                return null;
            }
            idleLanes++;
            try {
                wait();
            } finally {
                idleLanes--;
            }
        }
        WorkQueue queue = level.ready.remove();
        level.waitingSinceNanos = nanoTime.getAsLong();
        return new Turn(queue, queue.priority(), level.waitingSinceNanos);
    }

    /** Notes a step, and tells whether the turn goes on. */
    synchronized boolean stepped(Turn turn, boolean jobHasMore) {
        WorkQueue queue = turn.queue;
        if (!jobHasMore) {
            int freed = queue.jobs.remove().bytes();
            queue.bytes -= freed;
            bytes -= freed;
            jobs--;
        }
        boolean timeIsUp = turn.isUpAfterStep(nanoTime.getAsLong());
        if (queue.canRun() && !timeIsUp && queue.priority() == turn.priority && !isOutranked(turn.priority)) {
            turn.job = queue.jobs.element();
            return true;
        }
        queue.isScheduled = false;
        offer(queue);
        return false;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    synchronized long jobs() {
        return jobs;
    }

    synchronized long bytes() {
        return bytes;
    }

    synchronized int jobsOf(WorkQueue queue) {
        return queue.jobs.size();
    }

    synchronized long bytesOf(WorkQueue queue) {
        return queue.bytes;
    }

    synchronized boolean isAnyLaneIdle() {
        return idleLanes > 0;
    }

    private void offer(WorkQueue queue) {
        if (queue.isScheduled || !queue.canRun()) {
            return;
        }
        Level level = levels.computeIfAbsent(queue.priority(), Level::new);
        if (level.ready.isEmpty()) {
            level.waitingSinceNanos = nanoTime.getAsLong();
        }
        level.ready.add(queue);
        queue.isScheduled = true;
        notify();
    }

    private @Nullable Level nextLevel() {
        long now = nanoTime.getAsLong();
        Level chosen = null;
        for (Level level : levels.values()) {
            if (!level.ready.isEmpty()
                    && (chosen == null
                            || (now - level.waitingSinceNanos >= STARVED_NANOS
                                    && level.waitingSinceNanos - chosen.waitingSinceNanos < 0))) {
                chosen = level;
            }
        }
        return chosen;
    }

    private boolean isOutranked(Priority priority) {
        for (Level level : levels.values()) {
            if (level.priority.compareTo(priority) < 0 && !level.ready.isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
