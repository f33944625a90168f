package org.sonorant.internal.audio;

/** The sample rates that can be read and converted. */
public final class SampleRates {
    private static final int LOWEST = 8_000;
    private static final int HIGHEST = 192_000;

    /** The range in words, for messages. */
    public static final String RANGE = LOWEST + " to " + HIGHEST + " Hz";

    private SampleRates() {}

    public static boolean isSupported(long rate) {
        return rate >= LOWEST && rate <= HIGHEST;
    }
}
