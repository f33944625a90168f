package org.sonorant.internal.benchmark;

import java.util.Locale;

/** So many of so many trials. */
public record Share(long part, long whole) {
    public double percent() {
        return 100.0 * part / whole;
    }

    Share plus(boolean counts) {
        return new Share(part + (counts ? 1 : 0), whole + 1);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.1f%% (%d of %d)", percent(), part, whole);
    }
}
