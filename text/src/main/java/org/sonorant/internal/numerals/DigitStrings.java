package org.sonorant.internal.numerals;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.numerals.Numeral.Kind;

/** Codes and telephone numbers that are said digit by digit, or in pairs. */
final class DigitStrings {
    private static final int LEAST_DIGITS = 3;
    private static final Set<String> MULTIPLES = Set.of("double", "triple");
    private static final int LONGEST_TALK = 4;
    private static final int LONG_TELEPHONE = 10;
    private static final int CARD_DIGITS = 16;
    private static final int CARD_GROUP = 4;

    private DigitStrings() {}

    static List<Numeral> read(Words words, int start) {
        Numeral singles = digits(words, start, false);
        Numeral whole = singles != null ? singles : digits(words, start, true);
        if (whole == null) {
            return List.of();
        }
        String telephone = asTelephone(whole.text());
        return telephone == null
                ? List.of(whole)
                : List.of(whole, new Numeral(start, whole.end(), telephone, Kind.TELEPHONE));
    }

    /** Tells whether digits go on after a pause. One before other words may start a sentence. */
    static boolean startsGroup(List<String> spoken, int index) {
        Words words = new Words(spoken, spoken.size());
        boolean goesOn = Numerals.isDigit(words.at(index + 1)) || words.is(index + 1, "");
        return words.isIn(index, MULTIPLES) || (Numerals.isDigit(words.at(index)) && goesOn);
    }

    /** People pause after a telephone number's first groups, and after a card's. */
    static boolean isUnfinished(Words words) {
        int start = words.limit();
        while (Cardinals.digitOf(words.at(start - 1)) >= 0 || words.isIn(start - 1, MULTIPLES)) {
            start--;
        }
        Numeral code = digits(words, start, false);
        int count = code == null ? 0 : code.text().length();
        return words.anyIn(0, start, Set.of("card"))
                ? count % CARD_GROUP == 0 && count > 0 && count < CARD_DIGITS
                : count == LEAST_DIGITS || count == 2 * LEAST_DIGITS;
    }

    /** Groups are as in "one twenty three" and "one eight hundred". */
    private static @Nullable Numeral digits(Words words, int start, boolean groups) {
        StringBuilder digits = new StringBuilder();
        int end = start;
        while (true) {
            int copies = words.is(end, "double") ? 2 : words.is(end, "triple") ? 3 : 1;
            int digit = Cardinals.digitOf(words.at(copies > 1 ? end + 1 : end));
            Whole pair = groups ? Cardinals.belowHundred(words, end) : null;
            if (digit >= 0) {
                digits.append(Integer.toString(digit).repeat(copies));
                end += copies > 1 ? 2 : 1;
            } else if (pair != null) {
                digits.append(pair.value());
                end = pair.end();
            } else if (groups && end > start && words.is(end, "hundred") && !Cardinals.isScale(words.at(end - 1))) {
                digits.append("00");
                end++;
            } else {
                break;
            }
        }
        boolean goesOn = Cardinals.goesOn(words, end);
        Whole amount = Cardinals.cardinal(words, start);
        boolean isAmount = amount != null && amount.end() >= end;
        // "Two hundred five six" is no code, but a telephone number may have hundreds.
        boolean oddHundreds = words.anyIn(start, end, Set.of("hundred")) && asTelephone(digits.toString()) == null;
        return digits.length() < LEAST_DIGITS
                        || goesOn
                        || isAmount
                        || oddHundreds
                        || Units.followsAmount(words, end)
                        || Times.read(words, end - 1) != null
                ? null
                : new Numeral(start, end, digits.toString(), kindOf(digits.toString(), groups));
    }

    private static Kind kindOf(String digits, boolean groups) {
        if (groups) {
            return digits.length() >= LONG_TELEPHONE && asTelephone(digits) != null ? Kind.LONG_CODE : Kind.GROUPS;
        }
        boolean mayBeTalk = "0123456789".contains(digits) || "9876543210".contains(digits) || digits.matches("0+");
        return digits.length() > LONGEST_TALK && !mayBeTalk ? Kind.LONG_CODE : Kind.CODE;
    }

    /** Groups the digits as in North America, where no area code or exchange starts with 0 or 1. */
    private static @Nullable String asTelephone(String digits) {
        if (digits.matches("1?[2-9]\\d{9}")) {
            return digits.replaceFirst("^(1?)(...)(...)(....)$", digits.length() > 10 ? "1-$2-$3-$4" : "$2-$3-$4");
        }
        return digits.matches("[2-9]\\d{6}") ? digits.substring(0, 3) + "-" + digits.substring(3) : null;
    }
}
