package org.sonorant.internal.numerals;

import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.numerals.Numeral.Kind;
import org.sonorant.internal.spoken.WordTable;

/** Cardinals, decimals and negatives, alone or as money and measures. A bare number below ten stays a word. */
final class Amounts {
    private static final long MILLION = 1_000_000;
    // "Nine hundred and ninety nine."
    private static final int LONGEST_GROUP = 5;
    private static final Set<String> FRACTIONS = WordTable.setOf("half quarter third");
    private static final Set<String> PLURALS = WordTable.setOf("people feet percent per yen hertz grand");
    private static final Set<String> LABELS = WordTable.setOf("item number room plan table seat line page order");
    private static final Set<String> RANGES = WordTable.setOf("to or and");

    /** A number as it is written. It is {@code wordy} if it would stay in words without a unit. */
    private record Amount(String digits, int end, boolean wordy) {}

    private Amounts() {}

    static @Nullable Numeral read(Words words, int start) {
        boolean negative = words.is(start, "minus") || words.is(start, "negative");
        int first = negative ? start + 1 : start;
        Amount amount = amount(words, first);
        if (amount == null || isInDoubt(words, first, amount.end)) {
            return null;
        }
        String sign = negative ? "-" : "";
        Kind kind = negative ? Kind.SIGNED : kindOf(words, start, amount);
        Numeral money = money(words, new Numeral(start, amount.end, amount.digits, kind), sign);
        if (money != null) {
            return money;
        }
        Units.Unit unit = Units.read(words, amount.end);
        if (unit != null) {
            return new Numeral(start, unit.end(), sign + amount.digits + unit.ending(), kind);
        }
        String range = signOfRange(words, start, amount);
        return amount.wordy && !negative && range == null
                ? null
                : new Numeral(start, amount.end, sign + Objects.requireNonNullElse(range, "") + amount.digits, kind);
    }

    /** Reads money whose cents are not named. */
    static @Nullable Numeral price(Words words, int start) {
        Whole whole = words.after(start, "a dollar") >= 0 ? new Whole(1, start + 1) : Cardinals.cardinal(words, start);
        if (whole == null
                || !Units.CURRENCIES.containsKey(words.at(whole.end()))
                || isInDoubt(words, start, whole.end())) {
            return null;
        }
        Whole cents = Cardinals.pair(words, whole.end() + 1);
        if (cents == null
                || Cardinals.isNumberWord(words.at(cents.end()))
                || Units.followsAmount(words, cents.end())
                || words.is(cents.end(), "cents")) {
            return null;
        }
        String written = Units.CURRENCIES.get(words.at(whole.end())) + grouped(whole.value()) + hundredths(cents);
        return new Numeral(start, cents.end(), written, Kind.PRICE);
    }

    private static Kind kindOf(Words words, int start, Amount amount) {
        String next = words.at(amount.end);
        boolean singularUnit = Units.followsAmount(words, amount.end) && !next.endsWith("s") && !PLURALS.contains(next);
        if (words.anyIn(start, amount.end, Set.of("point"))) {
            return Kind.DECIMAL;
        }
        return words.anyIn(start, amount.end, Set.of("and")) || (singularUnit && amount.end > start + 1)
                ? Kind.COMPOUND
                : Kind.AMOUNT;
    }

    private static @Nullable Amount amount(Words words, int start) {
        Whole whole = Cardinals.cardinal(words, start);
        if (words.is(start, "oh") && words.is(start + 1, "point")) {
            whole = new Whole(0, start + 1);
        } else if (words.is(start, "point") && !Numerals.isNumberWord(words.at(start - 1))) {
            whole = new Whole(0, start);
        }
        Amount decimal = whole == null ? null : decimal(words, whole);
        if (whole == null || decimal != null || whole.end() == start) {
            return decimal;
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
        while (words.is(end, "point")
                && (Cardinals.digitOf(words.at(end + 1)) >= 0 || Cardinals.pair(words, end + 1) != null)) {
            digits.append('.');
            Whole pair = Cardinals.digitOf(words.at(++end)) < 0 ? Cardinals.pair(words, end) : null;
            if (pair != null) {
                digits.append(pair.value());
                end = pair.end();
            }
            for (; pair == null && Cardinals.digitOf(words.at(end)) >= 0; end++) {
                digits.append(Cardinals.digitOf(words.at(end)));
            }
        }
        if (end == whole.end()) {
            return null;
        }
        return Cardinals.SCALES.containsKey(words.at(end))
                ? new Amount(digits + " " + words.at(end), end + 1, false)
                : new Amount(digits.toString(), end, false);
    }

    private static @Nullable Numeral money(Words words, Numeral amount, String sign) {
        boolean pounds = words.is(amount.end(), "pounds") || words.is(amount.end(), "pound");
        String currency = pounds ? "£" : Units.CURRENCIES.get(words.at(amount.end()));
        if (currency == null) {
            return null;
        }
        String written = sign + currency + amount.text();
        int end = amount.end() + 1;
        Whole change = Cardinals.belowHundred(words, words.is(end, "and") ? end + 1 : end);
        if (change != null
                && amount.text().matches("[\\d,]+")
                && words.isIn(change.end(), pounds ? Set.of("pence", "penny") : Set.of("cents", "cent"))) {
            return new Numeral(amount.start(), change.end() + 1, written + hundredths(change), amount.kind());
        }
        // Pounds may be a weight.
        return pounds && !words.is(end, "sterling")
                ? null
                : new Numeral(amount.start(), pounds ? end + 1 : end, written, amount.kind());
    }

    private static String hundredths(Whole change) {
        return String.format(Locale.ROOT, ".%02d", change.value());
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
        // "Twenty one hundred hours."
        boolean onTheClock = words.after(end - 1, "hundred hours") >= 0
                && (Cardinals.pair(words, start) != null || words.is(start - 1, "oh"));
        return Cardinals.goesOn(words, end)
                || Cardinals.ordinal(words, start) != null
                || words.isIn(start - 1, Set.of("point", "dot"))
                || onTheClock
                || fractionOfIt
                || fractionAfter
                || twoNumbers
                || sharesScale(words, start - 1)
                || sharesScale(words, end);
    }

    /** In "twenty to thirty thousand", the first number is not 20. */
    private static boolean sharesScale(Words words, int link) {
        Whole second = words.isIn(link, RANGES) ? Cardinals.cardinal(words, link + 1) : null;
        if (second == null || !words.anyIn(link + 1, second.end(), Set.of("hundred", "thousand"))) {
            return false;
        }
        // "Two to three hundred million" may start at 200 million, while "two to three million" reads well in digits.
        long scale = words.is(second.end() - 1, "thousand") ? 1000 : 100;
        for (int start = Math.max(0, link - LONGEST_GROUP); start < link; start++) {
            Whole first = Cardinals.cardinal(new Words(words.list(), link), start);
            if (first != null && first.end() == link) {
                // "Five hundred to a thousand" shares nothing.
                return first.value() * scale < second.value()
                        && first.value() < 1000
                        && !Cardinals.isScale(words.at(start - 1));
            }
        }
        return false;
    }

    /** Both ends of "five to ten dollars" are written alike. Returns any currency's sign, or null if this opens no range. */
    private static @Nullable String signOfRange(Words words, int start, Amount amount) {
        boolean linked = words.isIn(amount.end, Set.of("to", "or"))
                || (words.is(amount.end, "and") && words.is(start - 1, "between"));
        Amount other = linked && words.after(start, "one to") < 0 && words.after(start, "one or") < 0
                ? amount(words, amount.end + 1)
                : null;
        if (other == null || isInDoubt(words, amount.end + 1, other.end)) {
            return null;
        }
        boolean rises = !words.isIn(start - 1, LABELS)
                && (leading(amount) < leading(other)
                        || (other.digits.endsWith("illion") && amount.digits.contains(",")));
        String currency = Units.CURRENCIES.get(words.at(other.end));
        if (currency != null) {
            return rises ? currency : null;
        }
        return amount.end == start + 1 && (!other.wordy || Units.read(words, other.end) != null) ? "" : null;
    }

    /** Returns the number before any "million", as that may be both ends'. */
    private static double leading(Amount amount) {
        return Double.parseDouble(amount.digits.replace(",", "").replaceFirst("^(\\d+(\\.\\d+)?).*", "$1"));
    }

    private static String grouped(long value) {
        return value < 1000 ? Long.toString(value) : String.format(Locale.ROOT, "%,d", value);
    }
}
