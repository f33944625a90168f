package org.sonorant.internal.numerals;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.spoken.WordTable;

/** Cardinals, decimals and negatives, alone or as money and measures. A bare number below ten stays a word. */
final class Amounts {
    private static final long MILLION = 1_000_000;
    private static final Set<String> BEFORE_MINUS = WordTable.setOf(
            """
            is was are were be been it's that's of to at about around from and than below above equals reached hit
            between by
            """);
    private static final Set<String> FRACTIONS = WordTable.setOf("half quarter third");
    private static final Set<String> RANGES = WordTable.setOf("to or and");

    /** A number as it is written. It is {@code wordy} if it would stay in words without a unit. */
    private record Amount(String digits, int end, boolean wordy) {}

    private Amounts() {}

    static @Nullable Numeral read(Words words, int start) {
        boolean negative = isSign(words, start);
        int first = negative ? start + 1 : start;
        Amount amount = amount(words, first);
        if (amount == null || isInDoubt(words, first, amount.end)) {
            return null;
        }
        String sign = negative ? "-" : "";
        Numeral money = money(words, start, sign, amount);
        if (money != null) {
            return money;
        }
        Units.Unit unit = Units.read(words, amount.end);
        if (unit != null) {
            return new Numeral(start, unit.end(), sign + amount.digits + unit.ending());
        }
        return amount.wordy && !negative && !opensRange(words, start, amount)
                ? null
                : new Numeral(start, amount.end, sign + amount.digits);
    }

    private static @Nullable Amount amount(Words words, int start) {
        Whole whole = words.is(start, "oh") && words.is(start + 1, "point")
                ? new Whole(0, start + 1)
                : Cardinals.cardinal(words, start);
        if (whole == null) {
            return null;
        }
        Amount decimal = decimal(words, whole);
        if (decimal != null) {
            // "At one point two of them left."
            boolean idiom = words.after(start - 1, "at one point") >= 0 && decimal.end == start + 3;
            return new Amount(decimal.digits, decimal.end, idiom);
        }
        boolean wordy = whole.value() < 10 || (words.is(start, "a") && whole.end() == start + 2);
        String last = words.at(whole.end() - 1);
        long scale = Cardinals.SCALES.getOrDefault(last, 1L);
        if (scale >= MILLION && whole.value() / scale < 1000) {
            return new Amount(whole.value() / scale + " " + last, whole.end(), wordy);
        }
        return new Amount(grouped(whole.value()), whole.end(), wordy);
    }

    /** Reads what follows a whole number in "two point five million", "three point fourteen" and "one point two point six". */
    private static @Nullable Amount decimal(Words words, Whole whole) {
        StringBuilder digits = new StringBuilder(grouped(whole.value()));
        int end = whole.end();
        while (words.is(end, "point") && Cardinals.digitOf(words.at(end + 1)) >= 0) {
            digits.append('.');
            for (end++; Cardinals.digitOf(words.at(end)) >= 0; end++) {
                digits.append(Cardinals.digitOf(words.at(end)));
            }
        }
        Whole pair = words.is(end, "point") ? Cardinals.pair(words, end + 1) : null;
        if (pair != null && words.after(end - 2, "at one point") < 0) {
            digits.append('.').append(pair.value());
            end = pair.end();
        }
        if (end == whole.end()) {
            return null;
        }
        return Cardinals.SCALES.containsKey(words.at(end))
                ? new Amount(digits + " " + words.at(end), end + 1, false)
                : new Amount(digits.toString(), end, false);
    }

    private static @Nullable Numeral money(Words words, int start, String sign, Amount amount) {
        boolean pounds = words.is(amount.end, "pounds") || words.is(amount.end, "pound");
        String currency = pounds ? "£" : Units.CURRENCIES.get(words.at(amount.end));
        if (currency == null) {
            return null;
        }
        String written = sign + currency + amount.digits;
        int end = amount.end + 1;
        boolean and = words.is(end, "and");
        Whole change = Cardinals.belowHundred(words, and ? end + 1 : end);
        if (change != null && amount.digits.matches("[\\d,]+")) {
            String hundredths = String.format(Locale.ROOT, ".%02d", change.value());
            if (words.isIn(change.end(), pounds ? Set.of("pence", "penny") : Set.of("cents", "cent"))) {
                return new Numeral(start, change.end() + 1, written + hundredths);
            }
            if (!pounds && !and && change.value() >= 10 && words.is(change.end(), "")) {
                return new Numeral(start, change.end(), written + hundredths);
            }
        }
        // Pounds may be a weight.
        if (pounds) {
            return words.is(end, "sterling") ? new Numeral(start, end + 1, written) : null;
        }
        return new Numeral(start, end, written);
    }

    /** "Minus" may subtract, and "a negative one" is seldom a number. */
    private static boolean isSign(Words words, int index) {
        if (words.is(index, "negative")) {
            return !(words.is(index + 1, "one") && words.isIn(index - 1, Set.of("a", "the")));
        }
        return words.is(index, "minus") && (index == 0 || words.isIn(index - 1, BEFORE_MINUS));
    }

    private static boolean isInDoubt(Words words, int start, int end) {
        boolean fractionOfIt = words.is(start, "a")
                && (words.isIn(start - 1, FRACTIONS)
                        || (words.is(start - 1, "of") && words.anyIn(start - 3, start, FRACTIONS)));
        boolean fractionAfter = words.after(end, "and a") >= 0 && words.isIn(end + 2, FRACTIONS);
        // "Between one hundred and two thousand."
        boolean twoNumbers = words.is(start - 1, "between")
                && words.anyIn(start, end, Set.of("and"))
                && !words.anyIn(end, end + 3, Set.of("and"));
        return Cardinals.isNumberWord(words.at(end))
                || Cardinals.ordinal(words, start) != null
                || words.is(start - 1, "point")
                || fractionOfIt
                || fractionAfter
                || twoNumbers
                || sharesScale(words, start - 1)
                || sharesScale(words, end);
    }

    /** In "twenty to thirty thousand", the first number is not 20. */
    private static boolean sharesScale(Words words, int link) {
        Whole second = words.isIn(link, RANGES) ? Cardinals.belowHundred(words, link + 1) : null;
        if (second == null || !words.isIn(second.end(), Set.of("hundred", "thousand"))) {
            return false;
        }
        Whole first = Cardinals.belowHundred(words, link - 2);
        first = first != null && first.end() == link ? first : Cardinals.belowHundred(words, link - 1);
        return first != null && first.value() < second.value();
    }

    /** Both ends of "five to ten percent" are written alike. */
    private static boolean opensRange(Words words, int start, Amount amount) {
        if (amount.end != start + 1 || words.is(start, "one") || !words.isIn(amount.end, Set.of("to", "or"))) {
            return false;
        }
        Amount other = amount(words, amount.end + 1);
        return other != null
                && !isInDoubt(words, amount.end + 1, other.end)
                && (!other.wordy || Units.read(words, other.end) != null);
    }

    private static String grouped(long value) {
        return value < 1000 ? Long.toString(value) : String.format(Locale.ROOT, "%,d", value);
    }
}
