package org.sonorant.internal.training.recipe;

/** Hears how training goes, on one thread at a time. */
public interface TrainingLog {
    void progress(String line);

    /** Says once for each clip why it is not used. Training goes on without it. */
    void skipped(String clipId, String reason);
}
