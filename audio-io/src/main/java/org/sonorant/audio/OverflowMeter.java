package org.sonorant.audio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/**
 * Estimates what a device dropped, which Java Sound never says. Between two moments at which its buffer was empty, as
 * many samples should have been read as the clock has advanced. The two are compared only if the buffer was full in
 * between, so that jitter and the drift of the device's own clock are not taken for a loss.
 */
final class OverflowMeter {
    private static final long NEVER = -1;

    private final int sampleRate;
    private final LongSupplier nanoClock;
    private final AtomicLong totalLost = new AtomicLong();
    private long nanosWhenEmpty;
    private long samplesWhenEmpty = NEVER;
    private boolean fullSince;

    OverflowMeter(int sampleRate, LongSupplier nanoClock) {
        this.sampleRate = sampleRate;
        this.nanoClock = nanoClock;
    }

    void noteFullBuffer() {
        fullSince = true;
    }

    /** Notes that the buffer is empty, and returns how many samples the caller must add to make up for a loss. */
    long lostBeforeCatchingUp(long samplesDelivered) {
        long now = nanoClock.getAsLong();
        long lost = 0;
        if (fullSince && samplesWhenEmpty != NEVER) {
            long expected = Math.round((now - nanosWhenEmpty) * 1e-9 * sampleRate);
            long missing = expected - (samplesDelivered - samplesWhenEmpty);
            // Devices deliver in bursts of up to about 40 ms, so less than that says nothing.
            lost = missing > sampleRate / 25 ? missing : 0;
            totalLost.addAndGet(lost);
        }
        fullSince = false;
        nanosWhenEmpty = now;
        samplesWhenEmpty = samplesDelivered + lost;
        return lost;
    }

    long totalLost() {
        return totalLost.get();
    }
}
