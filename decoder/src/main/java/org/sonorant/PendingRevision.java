package org.sonorant;

/**
 * A final with all that its revision needs. It no longer depends on its stream, which may go on, be saved or be closed.
 * Any thread may use it, and several may be revised at once.
 */
public interface PendingRevision {
    /** Returns the final. */
    FinalResult result();

    /** Runs the second pass on this thread. That is slow, and its result depends only on the stream's audio. */
    Revision revise();

    /** Returns at once a revision that repeats the final, for when there is no time to revise it. */
    default Revision skip() {
        return new Revision(result(), Revision.Outcome.SKIPPED);
    }
}
