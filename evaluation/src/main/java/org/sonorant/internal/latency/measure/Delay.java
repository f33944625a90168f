package org.sonorant.internal.latency.measure;

/**
 * From a moment of speech to an event.
 *
 * @param audioMillis how much more audio it took: the look-ahead and the search's doubt
 * @param wallMillis from when that audio was spoken: filling its chunk, queues and work
 */
public record Delay(double audioMillis, double wallMillis) {
    public double totalMillis() {
        return audioMillis + wallMillis;
    }
}
