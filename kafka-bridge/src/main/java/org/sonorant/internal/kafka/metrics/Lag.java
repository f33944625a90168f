package org.sonorant.internal.kafka.metrics;

/**
 * What is not yet decoded.
 *
 * @param audioSeconds its length, which is an estimate for records that are unread
 * @param ageMillis how long its oldest record has waited
 */
public record Lag(long records, double audioSeconds, long ageMillis) {
    public static final Lag NONE = new Lag(0, 0, 0);

    public Lag plus(Lag other) {
        return new Lag(
                records + other.records, audioSeconds + other.audioSeconds, Math.max(ageMillis, other.ageMillis));
    }
}
