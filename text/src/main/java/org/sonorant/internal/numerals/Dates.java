package org.sonorant.internal.numerals;

import java.time.Month;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.numerals.Numeral.Kind;
import org.sonorant.internal.spoken.WordTable;

/** Dates, years and decades. The parts stay in the order in which they were said. */
final class Dates {
    private static final Map<String, Month> MONTHS = Arrays.stream(Month.values())
            .collect(Collectors.toMap(month -> month.name().toLowerCase(Locale.ROOT), month -> month));
    private static final Set<String> DAYS = WordTable.setOf("monday tuesday wednesday thursday friday saturday sunday");

    private Dates() {}

    static boolean isNameOfDayOrMonth(String word) {
        return DAYS.contains(word) || (MONTHS.containsKey(word) && !word.equals("may"));
    }

    /** Reads from a month's name: "march third twenty twenty five", "march the third", "march twenty twenty". */
    static @Nullable Numeral date(Words words, int start) {
        Month month = MONTHS.get(words.at(start));
        if (month == null) {
            return null;
        }
        boolean article = words.is(start + 1, "the");
        Whole day = Cardinals.ordinal(words, article ? start + 2 : start + 1);
        if (day != null && day.value() <= month.maxLength()) {
            String written = nameOf(words, start)
                    + (article ? " the " + Cardinals.withOrdinalEnding(day.value()) : " " + day.value());
            Whole year = yearOfDate(words, day.end());
            if (year != null) {
                return new Numeral(start, year.end(), written + ", " + year.value());
            }
            // "You may first ask", "they march the third day".
            boolean mayBeOther = day.value() <= 2 || (article && words.isIn(start, Set.of("may", "march")));
            return new Numeral(start, day.end(), written, mayBeOther ? Kind.DATE : Kind.CERTAIN);
        }
        return article ? null : withoutOrdinal(words, start, month);
    }

    /** Reads "third of march", with its year if it has one. */
    static @Nullable Numeral dayOfMonth(Words words, int start) {
        Whole day = Cardinals.ordinal(words, start);
        Month month = day != null && words.is(day.end(), "of") ? MONTHS.get(words.at(day.end() + 1)) : null;
        if (day == null || month == null || day.value() > month.maxLength() || words.is(start - 1, "a")) {
            return null;
        }
        String written = Cardinals.withOrdinalEnding(day.value()) + " of " + nameOf(words, day.end() + 1);
        Whole year = yearOfDate(words, day.end() + 2);
        return year == null
                ? new Numeral(start, day.end() + 2, written)
                : new Numeral(start, year.end(), written + " " + year.value());
    }

    static @Nullable Numeral year(Words words, int start) {
        Whole year = wholeYear(words, start);
        return year == null ? null : new Numeral(start, year.end(), Long.toString(year.value()), Kind.YEAR);
    }

    /** Reads "nineteen nineties" and "eighteen hundreds". */
    static @Nullable Numeral decade(Words words, int start) {
        if (words.after(start - 1, "the two thousands") >= 0) {
            return new Numeral(start, start + 2, "2000s");
        }
        Whole century = Cardinals.pair(words, start);
        if (century == null || century.value() < 11 || century.value() > 20) {
            return null;
        }
        int decade = words.is(century.end(), "hundreds") ? 0 : Cardinals.pluralOf(words.at(century.end()));
        return decade >= 0 && decade % 10 == 0
                ? new Numeral(start, century.end() + 1, (100 * century.value() + decade) + "s")
                : null;
    }

    private static @Nullable Numeral withoutOrdinal(Words words, int start, Month month) {
        Whole year = wholeYear(words, start + 1);
        if (year != null) {
            return new Numeral(start, year.end(), nameOf(words, start) + " " + year.value(), Kind.DATE);
        }
        Whole day = Cardinals.belowHundred(words, start + 1);
        if (day == null || day.value() == 0 || day.value() > month.maxLength()) {
            return null;
        }
        year = wholeYear(words, day.end());
        if (year == null && words.after(start + 1, "twenty two thousand") >= 0) {
            day = new Whole(20, start + 2);
            year = wholeYear(words, day.end());
        }
        String written = nameOf(words, start) + " " + day.value();
        if (year != null) {
            return new Numeral(start, year.end(), written + ", " + year.value());
        }
        return Cardinals.goesOn(words, day.end()) || Units.followsAmount(words, day.end())
                ? null
                : new Numeral(start, day.end(), written, Kind.DATE);
    }

    /** After a day, "eleven thirty" is more likely the time. */
    private static @Nullable Whole yearOfDate(Words words, int start) {
        Whole year = wholeYear(words, start);
        return year != null && (year.value() >= 1300 || year.value() % 100 >= 60) ? year : null;
    }

    private static @Nullable Whole wholeYear(Words words, int start) {
        Whole century = Cardinals.pair(words, start);
        Whole rest = century == null || century.value() < 10 ? null : Cardinals.pair(words, century.end());
        Whole year = century != null && rest != null
                ? new Whole(100 * century.value() + rest.value(), rest.end())
                : Cardinals.cardinal(words, start);
        if (year == null || year.value() < 1000 || year.value() >= 2100) {
            return null;
        }
        boolean saidAsAmount = year.value() < 2000 && words.is(start + 1, "thousand");
        boolean goesOn = Cardinals.isNumberWord(words.at(year.end())) && Times.read(words, year.end()) == null;
        boolean decimal = words.is(year.end(), "point") && Cardinals.digitOf(words.at(year.end() + 1)) >= 0;
        // "Fifteen hundred customers."
        boolean counts = words.anyIn(start, year.end(), Set.of("hundred", "thousand")) && words.isPlural(year.end());
        return saidAsAmount || counts || goesOn || decimal || Units.followsAmount(words, year.end()) ? null : year;
    }

    private static String nameOf(Words words, int index) {
        return Character.toUpperCase(words.at(index).charAt(0))
                + words.at(index).substring(1);
    }
}
