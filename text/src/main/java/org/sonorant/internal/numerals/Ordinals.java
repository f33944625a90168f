package org.sonorant.internal.numerals;

import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.numerals.Numeral.Kind;

/** Ordinals from "tenth" up. They share their words with fractions, and "second" with the unit of time. */
final class Ordinals {
    private Ordinals() {}

    static @Nullable Numeral read(Words words, int start) {
        Whole ordinal = Cardinals.ordinal(words, start);
        if (ordinal == null || ordinal.value() < 10) {
            return null;
        }
        return new Numeral(start, ordinal.end(), Cardinals.withOrdinalEnding(ordinal.value()), Kind.ORDINAL);
    }
}
