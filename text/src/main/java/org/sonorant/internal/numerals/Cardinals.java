package org.sonorant.internal.numerals;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.spoken.NumberWords;
import org.sonorant.internal.spoken.WordTable;

/** The grammar of whole numbers. Each method reads as many words as it can, or returns null. */
final class Cardinals {
    static final Map<String, Long> SCALES = Map.of(
            "thousand", 1_000L, "million", 1_000_000L, "billion", 1_000_000_000L, "trillion", 1_000_000_000_000L);

    private static final Map<String, Integer> SIMPLE = simple(UnaryOperator.identity());
    private static final Map<String, Integer> ORDINALS = simple(NumberWords::ordinal);
    private static final Map<String, Integer> PLURALS = simple(NumberWords::plural);
    private static final Set<String> OTHER_NUMBER_WORDS =
            WordTable.setOf("hundred hundreds hundredth hundredths thousandth thousandths millionth millionths dozen");

    /** A number, and the index of the word after it. */
    record Whole(long value, int end) {}

    private Cardinals() {}

    /** Tells whether a word would make a number before it mean something else, as "fifths" and "dozen" do. */
    static boolean isNumberWord(String word) {
        return SIMPLE.containsKey(word.substring(0, (word + "-").indexOf('-')))
                || isScale(word)
                || OTHER_NUMBER_WORDS.contains(word)
                || ordinalOf(word) > 2
                || (word.endsWith("s") && ordinalOf(word.substring(0, word.length() - 1)) > 2);
    }

    /** Tells whether the number before an index has more words, so that it can't be written alone. */
    static boolean goesOn(Words words, int index) {
        boolean linked = words.is(index, "point") || words.is(index, "dot");
        return isNumberWord(words.at(index))
                || (linked && (isNumberWord(words.at(index + 1)) || digitOf(words.at(index + 1)) == 0));
    }

    static boolean isScale(String word) {
        return word.equals("hundred") || SCALES.containsKey(word);
    }

    /** Returns the value of "zero" to "nine" and "oh", or -1. */
    static int digitOf(String word) {
        int value = word.equals("oh") || word.equals("o") ? 0 : SIMPLE.getOrDefault(word, -1);
        return value < 10 ? value : -1;
    }

    /** Returns the value of a word such as "nineties", or -1. */
    static int pluralOf(String word) {
        return PLURALS.getOrDefault(word, -1);
    }

    static @Nullable Whole belowHundred(Words words, int start) {
        int first = SIMPLE.getOrDefault(words.at(start), -1);
        if (first < 0) {
            return null;
        }
        int ones = first >= 20 ? digitOf(words.at(start + 1)) : -1;
        return ones > 0 ? new Whole(first + ones, start + 2) : new Whole(first, start + 1);
    }

    /** Reads two digits of a year or a time: "oh five", or "ten" to "ninety nine". */
    static @Nullable Whole pair(Words words, int start) {
        if (digitOf(words.at(start)) == 0) {
            int ones = digitOf(words.at(start + 1));
            return ones > 0 ? new Whole(ones, start + 2) : null;
        }
        Whole pair = belowHundred(words, start);
        return pair != null && pair.value >= 10 ? pair : null;
    }

    static @Nullable Whole cardinal(Words words, int start) {
        Whole group = hundreds(words, start);
        if (group == null || group.value == 0) {
            return group;
        }
        long total = 0;
        long lastScale = Long.MAX_VALUE;
        int end = start;
        while (group != null) {
            long scale = SCALES.getOrDefault(words.at(group.end), 1L);
            // In "two thousand and three thousand", the second group starts a number of its own.
            if (group.value == 0 || group.value * scale >= lastScale) {
                break;
            }
            total += group.value * scale;
            end = scale == 1 ? group.end : group.end + 1;
            lastScale = scale;
            int next = words.is(end, "and") ? end + 1 : end;
            group = scale == 1 || words.is(next, "a") ? null : hundreds(words, next);
        }
        return new Whole(total, end);
    }

    /** Reads "third", "twenty first" or "one hundred and twelfth". */
    static @Nullable Whole ordinal(Words words, int start) {
        int alone = ordinalOf(words.at(start));
        if (alone > 0) {
            return new Whole(alone, start + 1);
        }
        Whole head = cardinal(words, start);
        if (head == null || head.value < 20) {
            return null;
        }
        boolean round = isScale(words.at(head.end - 1));
        int last = round && words.is(head.end, "and") ? head.end + 1 : head.end;
        int tail = ordinalOf(words.at(last));
        boolean fits = round || (tail < 10 && SIMPLE.getOrDefault(words.at(head.end - 1), 0) >= 20);
        return tail > 0 && fits ? new Whole(head.value + tail, last + 1) : null;
    }

    static String withOrdinalEnding(long value) {
        boolean teen = value % 100 / 10 == 1;
        return value + (teen || value % 10 > 3 ? "th" : new String[] {"th", "st", "nd", "rd"}[(int) (value % 10)]);
    }

    /** Reads up to "ninety nine hundred and ninety nine", and the "a" of "a hundred" and "a million". */
    private static @Nullable Whole hundreds(Words words, int start) {
        Whole head = words.is(start, "a") && isScale(words.at(start + 1))
                ? new Whole(1, start + 1)
                : belowHundred(words, start);
        if (head == null || head.value == 0 || !words.is(head.end, "hundred")) {
            return head;
        }
        int end = head.end + 1;
        Whole rest = belowHundred(words, words.is(end, "and") ? end + 1 : end);
        return rest == null || rest.value == 0 || words.is(rest.end, "hundred")
                ? new Whole(100 * head.value, end)
                : new Whole(100 * head.value + rest.value, rest.end);
    }

    private static int ordinalOf(String word) {
        return ORDINALS.getOrDefault(word, -1);
    }

    private static Map<String, Integer> simple(UnaryOperator<String> form) {
        Map<String, Integer> values = new HashMap<>();
        for (int value = 0; value < 100; value += value < 20 ? 1 : 10) {
            values.put(form.apply(NumberWords.cardinal(value)), value);
        }
        return values;
    }
}
