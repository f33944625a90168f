package org.sonorant.internal.numerals;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.spoken.WordTable;

/** Ordinals from "tenth" up. They share their words with fractions, and "second" with the unit of time. */
final class Ordinals {
    private static final Set<String> RANKED = WordTable.setOf(
            """
            of floor street avenue century anniversary birthday president time day week year place annual edition
            amendment congress district division and at in on
            """);

    private Ordinals() {}

    static @Nullable Numeral read(Words words, int start) {
        Whole ordinal = Cardinals.ordinal(words, start);
        if (ordinal == null || ordinal.value() < 10) {
            return null;
        }
        int end = ordinal.end();
        boolean fraction = words.is(start - 1, "a") && words.is(end, "of");
        boolean duration = words.is(end - 1, "second")
                && (words.is(start - 1, "a") || !(words.isIn(end, RANKED) || words.is(end, "")));
        // "Two hundred first time buyers."
        boolean counted = end > start + 1
                && Cardinals.isScale(words.at(end - 2))
                && !words.is(start - 1, "the")
                && !words.is(end, "");
        return fraction || duration || counted
                ? null
                : new Numeral(start, end, Cardinals.withOrdinalEnding(ordinal.value()));
    }
}
