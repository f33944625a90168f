package org.sonorant.internal.spoken;

import static org.sonorant.internal.spoken.NumberWords.cardinal;
import static org.sonorant.internal.spoken.NumberWords.ordinal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what starts with a digit or a currency sign: amounts, dates, times, measures and plain numbers. */
final class NumberReader {
    private static final String NUMBER = "((?:\\d{1,3}(?:,\\d{3}){1,6}(?!\\d)|\\d+)(?:\\.\\d+)?)";
    private static final String YEAR = "(1\\d{3}|20\\d\\d)";
    private static final String DAY = "(3[01]|[12]\\d|0?[1-9])(?:st|nd|rd|th)?";
    private static final String MONTH_NAMES =
            "January|February|March|April|May|June|July|August|September|October|November|December";
    private static final Set<String> MONTHS =
            Set.of(MONTH_NAMES.toLowerCase(Locale.ROOT).split("\\|"));
    private static final Pattern DAY_AFTER_MONTH = Pattern.compile(DAY + "\\b(?![.,:]\\d)");
    private static final int MOST_DIGITS = 15;
    private static final int MOST_UNGROUPED_DIGITS = 6;

    private static final Map<String, String> CURRENCIES = Map.of("$", "dollar", "£", "pound", "€", "euro");
    private static final Map<String, String> SCALES = Map.of("k", "thousand", "m", "million", "bn", "billion");
    private static final Map<String, String> FRACTIONS = Map.of(
            "1/2", "one half", "1/4", "one quarter", "3/4", "three quarters", "1/3", "one third", "2/3", "two thirds");
    private static final Map<String, String> UNITS = WordTable.parse(
            """
            km=kilometer/kilometers, m=meter/meters, cm=centimeter/centimeters, mm=millimeter/millimeters
            kg=kilogram/kilograms, mg=milligram/milligrams, ml=milliliter/milliliters, lb=pound/pounds
            lbs=pound/pounds, oz=ounce/ounces, ft=foot/feet, mi=mile/miles, mph=mile per hour/miles per hour
            km/h=kilometer per hour/kilometers per hour, km2=square kilometer/square kilometers
            °=degree/degrees, °C=degree celsius/degrees celsius, °F=degree fahrenheit/degrees fahrenheit
            %=percent/percent
            """);

    /** The first rule that matches is used. */
    private static final List<Rule> RULES = List.of(
            new Rule(
                    "([$£€]) ?" + NUMBER + "(?:(?: (thousand|[mb]illion|trillion)|(k|m|bn))\\b)?", NumberReader::money),
            new Rule(
                    "([01]?\\d|2[0-4])(?::([0-5]\\d))? ?([aApP])\\.?[mM]\\b(?:\\.(?! [A-Z]))?",
                    (m, before) ->
                            time(m, "") + " " + Character.toLowerCase(m.group(3).charAt(0)) + " m"),
            new Rule("([01]?\\d|2[0-4]):([0-5]\\d)\\b(?: o'clock)?", (m, before) -> time(m, " o'clock")),
            new Rule("(?:\\d{3}-)?\\d{3}-\\d{4}\\b", (m, before) -> NumberWords.digits(m.group())),
            new Rule(
                    DAY + " (" + MONTH_NAMES + ")\\b",
                    (m, before) -> (before.equals("the") ? "" : "the ") + day(m) + " of "
                            + m.group(2).toLowerCase(Locale.ROOT)),
            new Rule(NUMBER + "(?i:st|nd|rd|th)\\b", (m, before) -> ordinal(number(m.group(1)))),
            new Rule("(\\d{1,3}0)'?s\\b", (m, before) -> NumberWords.plural(yearOrNumber(m.group(1)))),
            new Rule(
                    YEAR + " ?- ?(\\d{4}|\\d\\d)\\b(?!-)",
                    (m, before) -> yearOrNumber(m.group(1)) + " to " + yearOrNumber(m.group(2))),
            new Rule("(?:1/[234]|2/3|3/4)\\b(?!/)", (m, before) -> FRACTIONS.getOrDefault(m.group(), "")),
            new Rule(
                    NUMBER + " ?(%|°[CF]\\b|°|(?:km/h|km2|km|cm|mm|kg|mg|ml|lbs?|oz|ft|mi|mph|m)\\b)",
                    NumberReader::measure),
            new Rule(NUMBER, (m, before) -> yearOrNumber(m.group())));

    private NumberReader() {}

    /** The words for a stretch of text, with spaces between them, and where the stretch ends. */
    record Reading(String words, int end) {}

    /** Reads from a digit or a currency sign. A sign without an amount has no words. */
    static Reading read(String text, int start, String wordBefore) {
        if (MONTHS.contains(wordBefore)) {
            Matcher day = DAY_AFTER_MONTH.matcher(text).region(start, text.length());
            if (day.lookingAt()) {
                return new Reading(day(day), day.end());
            }
        }
        for (Rule rule : RULES) {
            Matcher matcher = rule.pattern.matcher(text).region(start, text.length());
            if (matcher.lookingAt()) {
                return new Reading(rule.words.apply(matcher, wordBefore), matcher.end());
            }
        }
        return new Reading("", start + 1);
    }

    private static String number(String written) {
        int point = written.indexOf('.');
        if (point >= 0) {
            return number(written.substring(0, point)) + " point " + NumberWords.digits(written.substring(point));
        }
        String digits = written.replace(",", "");
        boolean isCode = (digits.length() > 1 && digits.charAt(0) == '0')
                || digits.length()
                        > (written.contains(",") || written.endsWith("000") ? MOST_DIGITS : MOST_UNGROUPED_DIGITS);
        return isCode ? NumberWords.digits(digits) : cardinal(Long.parseLong(digits));
    }

    private static String yearOrNumber(String written) {
        return written.length() == 4 && written.matches(YEAR)
                ? NumberWords.year(Integer.parseInt(written))
                : number(written);
    }

    private static String day(Matcher match) {
        return ordinal(cardinal(Integer.parseInt(match.group(1))));
    }

    private static String time(Matcher match, String onTheHour) {
        int minutes = match.group(2) == null ? 0 : Integer.parseInt(match.group(2));
        return cardinal(Integer.parseInt(match.group(1)))
                + (minutes == 0 ? onTheHour : " " + NumberWords.pair(minutes));
    }

    private static String measure(Matcher match, String wordBefore) {
        String[] forms = UNITS.getOrDefault(match.group(2), "").split("/");
        return number(match.group(1)) + " " + forms[match.group(1).equals("1") ? 0 : 1];
    }

    private static String money(Matcher match, String wordBefore) {
        String currency = CURRENCIES.getOrDefault(match.group(1), "");
        String amount = match.group(2);
        String scale = match.group(4) == null ? match.group(3) : SCALES.get(match.group(4));
        if (scale != null) {
            return number(amount) + " " + scale + " " + currency + "s";
        }
        int point = amount.indexOf('.');
        if (point < 0 || point != amount.length() - 3) {
            return counted(amount, currency);
        }
        String whole = amount.substring(0, point);
        int hundredths = Integer.parseInt(amount.substring(point + 1));
        if (hundredths == 0) {
            return counted(whole, currency);
        }
        String change = currency.equals("pound") ? cardinal(hundredths) + " pence" : counted("" + hundredths, "cent");
        return whole.equals("0") ? change : counted(whole, currency) + " and " + change;
    }

    private static String counted(String amount, String noun) {
        return number(amount) + " " + noun + (amount.equals("1") ? "" : "s");
    }

    private record Rule(Pattern pattern, BiFunction<Matcher, String, String> words) {
        Rule(String regex, BiFunction<Matcher, String, String> words) {
            this(Pattern.compile(regex), words);
        }
    }
}
