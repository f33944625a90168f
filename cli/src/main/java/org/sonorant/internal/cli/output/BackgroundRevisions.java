package org.sonorant.internal.cli.output;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;
import org.sonorant.internal.pipeline.RevisionStage;

/** Revises the finals of streams that have no pipeline, on a thread of its own. */
final class BackgroundRevisions implements AutoCloseable {
    private final RevisionStage stage;
    private final CompletableFuture<Void> done;

    /** Takes whether the audio can't wait, and where the revisions go. */
    BackgroundRevisions(boolean live, Consumer<Revision> out) {
        stage = new RevisionStage(live, out);
        done = CompletableFuture.runAsync(this::revise, work -> new Thread(work, "sonorant-refiner").start());
    }

    void add(PendingRevision pending) {
        try {
            stage.add(pending);
        } catch (RuntimeException closed) {
            close();
            throw closed;
        }
    }

    /** Waits for the last revision, and throws what ended its thread. */
    @Override
    public void close() {
        stage.ring().close();
        try {
            done.join();
        } catch (CompletionException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private void revise() {
        try {
            stage.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            stage.ring().close();
        }
    }
}
