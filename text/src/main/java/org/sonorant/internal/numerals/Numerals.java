package org.sonorant.internal.numerals;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the numerals, spelled words and addresses in spoken words. */
public final class Numerals {
    private interface Rule {
        @Nullable
        Numeral read(Words words, int start);
    }

    /** The first rule that matches is used. */
    private static final List<Rule> RULES = List.of(
            Addresses::read,
            Dates::date,
            Dates::dayOfMonth,
            Times::read,
            DigitStrings::read,
            Dates::decade,
            Ordinals::read,
            Dates::year,
            Amounts::read,
            Letters::read);

    private Numerals() {}

    /** Takes words in lower case, and returns their numerals in order. */
    public static List<Numeral> find(List<String> spoken) {
        Words words = new Words(spoken);
        List<Numeral> found = new ArrayList<>();
        for (int start = 0; start < spoken.size(); ) {
            Numeral numeral = read(words, start);
            if (numeral == null) {
                start = endOfNumber(words, start);
            } else {
                found.add(numeral);
                start = numeral.end();
            }
        }
        return found;
    }

    /** Tells whether a word says a number or a digit. */
    public static boolean isNumberWord(String word) {
        return Cardinals.isNumberWord(word) || Cardinals.digitOf(word) >= 0;
    }

    /** Tells whether a word may be part of a longer number or spelling. The words "a" and "I" are taken for no letters. */
    public static boolean mayGoOnAfter(String word) {
        return isNumberWord(word) || (Letters.isLetter(word) && !word.equals("a") && !word.equals("i"));
    }

    private static @Nullable Numeral read(Words words, int start) {
        for (Rule rule : RULES) {
            Numeral numeral = rule.read(words, start);
            if (numeral != null) {
                return numeral;
            }
        }
        return null;
    }

    /** A number that no rule could read stays in words as a whole: "one twenty five" must not become "one 25". */
    private static int endOfNumber(Words words, int start) {
        int end = start + 1;
        if (Cardinals.isNumberWord(words.at(start))) {
            while (Cardinals.isNumberWord(words.at(end))
                    || (Cardinals.isNumberWord(words.at(end + 1)) && joins(words, end))) {
                end++;
            }
        }
        return end;
    }

    private static boolean joins(Words words, int index) {
        return words.is(index, "oh")
                || words.is(index, "point")
                || (words.is(index, "and") && Cardinals.isScale(words.at(index - 1)));
    }
}
