package org.sonorant.internal.latency.measure;

/**
 * How one word of a final came out. Delays count from its end.
 *
 * @param right false only if an aligned transcript has no such word there
 * @param shown until it first stood in its place
 */
public record WordTiming(
        String text, double startSeconds, double endSeconds, boolean right, Delay shown, Delay stable) {}
