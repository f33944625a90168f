package org.sonorant.internal.latency.measure;

import org.HdrHistogram.Histogram;

/** A distribution of delays, to three digits. A word can be shown before it ends, so they may be negative. */
public final class Delays {
    private static final int DIGITS = 3;

    // HdrHistogram takes no negative values. Both are in microseconds.
    private final Histogram early = new Histogram(DIGITS);
    private final Histogram late = new Histogram(DIGITS);

    public synchronized void add(double millis) {
        (millis < 0 ? early : late).recordValue(Math.round(Math.abs(millis) * 1000));
    }

    public synchronized long count() {
        return early.getTotalCount() + late.getTotalCount();
    }

    /** Returns the least delay that so many percent do not exceed, or NaN if there are none. */
    public synchronized double percentile(double percent) {
        if (count() == 0) {
            return Double.NaN;
        }
        long rank = Math.max(1, (long) Math.ceil(Math.nextDown(count() * percent / 100)));
        long earlier = early.getTotalCount();
        return rank <= earlier ? -millisAt(early, earlier - rank + 1) : millisAt(late, rank - earlier);
    }

    /** Takes the low end of a bucket, so that a delay of just the limit does not exceed it. */
    private static double millisAt(Histogram histogram, long rank) {
        long highest = histogram.getValueAtPercentile(100 * (rank - 0.5) / histogram.getTotalCount());
        return histogram.lowestEquivalentValue(highest) / 1000.0;
    }
}
