package org.sonorant.internal.numerals;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.spoken.WordTable;

/** Codes and telephone numbers that are said digit by digit. */
final class DigitStrings {
    private static final int LEAST_DIGITS = 3;
    private static final int LONGEST_COUNTING = 4;
    private static final int WORDS_LOOKED_BACK = 3;
    private static final Set<String> CODES =
            WordTable.setOf("account order serial code pin reference tracking card invoice");
    private static final Set<String> LABELS = WordTable.setOf("number room flight extension call dial zip password");

    private DigitStrings() {}

    static @Nullable Numeral read(Words words, int start) {
        Numeral telephone = digits(words, start, true);
        String grouped = telephone == null ? null : asTelephone(telephone.text());
        if (telephone != null && grouped != null && !words.anyIn(start - WORDS_LOOKED_BACK, start, CODES)) {
            return new Numeral(start, telephone.end(), grouped);
        }
        Numeral code = digits(words, start, false);
        if (code == null) {
            return null;
        }
        boolean announced = words.anyIn(start - WORDS_LOOKED_BACK, start, CODES)
                || words.anyIn(start - WORDS_LOOKED_BACK, start, LABELS);
        return announced || !mayBeTalk(words, code) ? code : null;
    }

    /** Telephone numbers may also have groups: "one eight hundred", "twelve twelve". */
    private static @Nullable Numeral digits(Words words, int start, boolean groups) {
        StringBuilder digits = new StringBuilder();
        int singles = 0;
        int end = start;
        while (true) {
            int copies = words.is(end, "double") ? 2 : words.is(end, "triple") ? 3 : 1;
            int digit = Cardinals.digitOf(words.at(copies > 1 ? end + 1 : end));
            Whole pair = groups ? Cardinals.belowHundred(words, end) : null;
            if (digit >= 0) {
                digits.append(Integer.toString(digit).repeat(copies));
                singles += copies;
                end += copies > 1 ? 2 : 1;
            } else if (pair != null) {
                digits.append(pair.value());
                end = pair.end();
            } else if (groups && end > start && words.is(end, "hundred")) {
                digits.append("00");
                end++;
            } else {
                break;
            }
        }
        boolean goesOn = Cardinals.isNumberWord(words.at(end))
                || (words.is(end, "point") && Cardinals.digitOf(words.at(end + 1)) >= 0);
        return singles < LEAST_DIGITS || goesOn || Units.followsAmount(words, end) || Times.read(words, end - 1) != null
                ? null
                : new Numeral(start, end, digits.toString());
    }

    /** Groups the digits as in North America, where no area code or exchange starts with 0 or 1. */
    private static @Nullable String asTelephone(String digits) {
        if (digits.matches("1?[2-9]\\d{9}")) {
            return digits.replaceFirst("^(1?)(...)(...)(....)$", digits.length() > 10 ? "1-$2-$3-$4" : "$2-$3-$4");
        }
        return digits.matches("[2-9]\\d{6}") ? digits.substring(0, 3) + "-" + digits.substring(3) : null;
    }

    /** Counting, a stutter, or an "oh" that is no digit. */
    private static boolean mayBeTalk(Words words, Numeral code) {
        String digits = code.text();
        if (digits.length() > LONGEST_COUNTING) {
            return words.list().subList(code.start(), code.end()).stream().allMatch("oh"::equals);
        }
        return "123456789".contains(digits)
                || "9876543210".contains(digits)
                || digits.matches("(.)\\1{2}")
                || words.isIn(code.start(), Set.of("oh", "o"));
    }
}
