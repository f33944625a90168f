package org.sonorant.internal.kafka.service;

import java.util.concurrent.CompletableFuture;
import org.sonorant.internal.lanes.Lanes;
import org.sonorant.internal.lanes.Steps;
import org.sonorant.internal.lanes.WorkQueue;

/**
 * Completes one stream's checkpoints in order, on lanes of their own, so that its partials don't wait for the second pass.
 * Where that falls behind, the stream waits: a revision that was skipped for want of time would differ after a crash.
 */
final class RevisionQueue {
    // Each holds the audio of an utterance.
    private static final int MOST_WAITING = 3;

    private final WorkQueue revisions;
    private final WorkQueue decoding;
    private final boolean isFile;

    RevisionQueue(Lanes revisers, WorkQueue decoding, boolean isFile) {
        revisions = revisers.newQueue();
        this.decoding = decoding;
        this.isFile = isFile;
    }

    /** After a stream's last checkpoint, its place and the next stream of its key wait too. */
    void submit(Runnable completion, boolean isLast) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Steps job = () -> {
            // If this throws, the hold stays, and no later checkpoint overtakes the lost one.
            revisions.holdUntil(done);
            completion.run();
            done.complete(true);
            return false;
        };
        if (isFile) {
            revisions.submitFile(0, job);
        } else {
            revisions.submitLive(0, job);
        }
        if (isLast || revisions.queuedJobs() >= MOST_WAITING) {
            decoding.holdUntil(done);
        }
    }
}
