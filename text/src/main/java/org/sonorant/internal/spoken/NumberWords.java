package org.sonorant.internal.spoken;

import java.util.List;
import java.util.Map;

/** Spells numbers as American English says them, with a space between words. */
public final class NumberWords {
    private static final List<String> SMALL = List.of(("zero one two three four five six seven eight nine ten eleven"
                    + " twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen")
            .split(" "));
    private static final List<String> TENS =
            List.of("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety");
    private static final List<String> SCALES = List.of("thousand", "million", "billion", "trillion");
    private static final Map<String, String> IRREGULAR_ORDINALS = Map.of(
            "one", "first", "two", "second", "three", "third", "five", "fifth", "eight", "eighth", "nine", "ninth",
            "twelve", "twelfth");

    private NumberWords() {}

    /** Spells a number below a thousand trillion. */
    public static String cardinal(long number) {
        if (number < 20) {
            return SMALL.get((int) number);
        }
        if (number < 100) {
            return TENS.get((int) number / 10 - 2) + remainder(number % 10);
        }
        if (number < 1000) {
            return cardinal(number / 100) + " hundred" + remainder(number % 100);
        }
        int scale = 0;
        long unit = 1000;
        for (; number / unit >= 1000; unit *= 1000) {
            scale++;
        }
        return cardinal(number / unit) + " " + SCALES.get(scale) + remainder(number % unit);
    }

    public static String ordinal(String cardinal) {
        int start = cardinal.lastIndexOf(' ') + 1;
        String last = cardinal.substring(start);
        return cardinal.substring(0, start) + IRREGULAR_ORDINALS.getOrDefault(last, withEnding(last, "ieth", "th"));
    }

    public static String plural(String cardinal) {
        return withEnding(cardinal, "ies", cardinal.endsWith("x") ? "es" : "s");
    }

    public static String year(int year) {
        if (year % 1000 < 10) {
            return cardinal(year);
        }
        return cardinal(year / 100) + " " + (year % 100 == 0 ? "hundred" : pair(year % 100));
    }

    /** Spells the second half of a year or a time of day. */
    static String pair(int number) {
        return (number < 10 ? "oh " : "") + cardinal(number);
    }

    static String digits(String digits) {
        return String.join(
                " ",
                digits.chars()
                        .filter(Character::isDigit)
                        .mapToObj(digit -> SMALL.get(digit - '0'))
                        .toList());
    }

    private static String remainder(long number) {
        return number == 0 ? "" : " " + cardinal(number);
    }

    private static String withEnding(String word, String inPlaceOfY, String otherwise) {
        return word.endsWith("y") ? word.substring(0, word.length() - 1) + inPlaceOfY : word + otherwise;
    }
}
