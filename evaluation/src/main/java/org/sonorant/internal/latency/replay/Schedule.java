package org.sonorant.internal.latency.replay;

/** When the samples of one recording are due, on the clock of {@link System#nanoTime}. It never moves. */
public record Schedule(long startNanos, int sampleRate, int chunkSamples) {
    /** Returns when a moment of the recording would be spoken. */
    public long spoken(double seconds) {
        return startNanos + Math.round(seconds * 1e9);
    }

    /** Returns when the chunk that completes so much audio is due. */
    public long chunkDue(double seconds) {
        long chunks = Math.floorDiv(Math.round(seconds * sampleRate) + chunkSamples - 1, chunkSamples);
        return spoken((double) (chunks * chunkSamples) / sampleRate);
    }
}
