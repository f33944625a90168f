package org.sonorant.internal.latency.measure;

import org.sonorant.internal.latency.replay.Schedule;

/**
 * From a moment of speech to an event.
 *
 * @param audioMillis how much more audio it took: the look-ahead and the search's doubt
 * @param wallMillis from when that audio was spoken: filling its chunk, queues and work
 */
public record Delay(double audioMillis, double wallMillis) {
    /** Takes the moment, how much audio the event took, and when it came. */
    static Delay between(double seconds, double audioSeconds, long nanos, Schedule schedule) {
        return new Delay(
                Math.round((audioSeconds - seconds) * 1e6) / 1e3, (nanos - schedule.spoken(audioSeconds)) / 1e6);
    }

    public double totalMillis() {
        return audioMillis + wallMillis;
    }
}
