package org.sonorant.internal.pipeline;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.sonorant.PendingRevision;
import org.sonorant.Revision;

/** Finals in, revisions out, behind a ring of its own so that no partial waits for one. */
public final class RevisionStage {
    /** A live final is not revised once so much later speech has been finished. */
    static final double MOST_SECONDS_BEHIND = 10;

    // What is skipped takes no time, so a live ring never fills. That of a file holds its producer back.
    private static final int LIVE_SLOTS = 1024;
    private static final int FILE_SLOTS = 4;

    private static final class Slot {
        @Nullable
        PendingRevision pending;
    }

    private final Ring<Slot> ring;
    private final boolean live;
    private final Consumer<Revision> out;
    private volatile double newestSeconds;

    /** Takes whether the audio can't wait, and where revisions go, on the thread that {@linkplain #run runs} this. */
    public RevisionStage(boolean live, Consumer<Revision> out) {
        this.live = live;
        this.out = out;
        ring = new Ring<>(live ? LIVE_SLOTS : FILE_SLOTS, Slot::new);
    }

    /** Takes the next final, always from the same thread. */
    public void add(PendingRevision pending) {
        newestSeconds = pending.result().audioSeconds();
        ring.claim().pending = pending;
        ring.publish();
    }

    /** Revises until the ring is closed and empty. */
    public void run() throws InterruptedException {
        ring.drain(this::revise, () -> {});
    }

    /** Returns its ring, to close after the last final or after a failure. */
    public Ring<?> ring() {
        return ring;
    }

    private void revise(Slot slot) {
        PendingRevision pending = Objects.requireNonNull(slot.pending);
        slot.pending = null;
        boolean late = live && newestSeconds - pending.result().audioSeconds() > MOST_SECONDS_BEHIND;
        out.accept(late ? pending.skip() : pending.revise());
    }
}
