package org.sonorant.internal.pipeline;

/** Hears how long each item waited for a stage, and how long the stage then worked on it. Any thread may call it. */
public interface StageWatch {
    /** Stands for no watch. */
    StageWatch NONE = (stage, waitNanos, workNanos) -> {};

    /** The work of a stage that can't be seen into. */
    long UNKNOWN = -1;

    String FRONT_END = "frontend";
    String SEARCH = "search";
    String LISTENER = "listener";

    void passed(String stage, long waitNanos, long workNanos);
}
