package org.sonorant.internal.latency.measure;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A figure of a whole replay that is no delay. */
public enum Tally {
    REWRITES("rewrites", "for each word"),
    WER("wer_percent", "%"),
    CANCELLED_STARTS("cancelled_starts", "starts"),
    ENDED_EARLY("ended_early", "turns");

    public final String field;
    public final String unit;

    Tally(String field, String unit) {
        this.field = field;
        this.unit = unit;
    }

    public static Optional<Tally> named(String name) {
        return Stream.of(values()).filter(tally -> tally.label().equals(name)).findFirst();
    }

    /** Returns its name in a limit. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns NaN if it was not measured. */
    public double of(Measurement measurement) {
        return switch (this) {
            case REWRITES -> measurement.rewrites();
            case WER -> measurement.errorPercent();
            case CANCELLED_STARTS -> measurement.cancelledStarts();
            case ENDED_EARLY -> measurement.endedEarly();
        };
    }
}
