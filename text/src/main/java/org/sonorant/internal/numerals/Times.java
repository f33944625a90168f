package org.sonorant.internal.numerals;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.spoken.WordTable;

/** Times of day. "Four thirty" may be a price or a room, so something around it must say that it is a time. */
final class Times {
    private static final Set<String> BEFORE = WordTable.setOf("at until till by before after");
    private static final Set<String> BEFORE_QUARTER = WordTable.setOf("from to for around it's between and");
    private static final List<String> AFTER = List.of(
            "in the morning",
            "in the afternoon",
            "in the evening",
            "at night",
            "this morning",
            "this afternoon",
            "this evening",
            "today",
            "tonight",
            "tomorrow");

    private Times() {}

    static @Nullable Numeral read(Words words, int start) {
        Whole hour = Cardinals.belowHundred(words, start);
        if (hour == null || hour.value() == 0 || hour.value() > 23) {
            return null;
        }
        Whole minutes = Cardinals.pair(words, hour.end());
        if (minutes != null && minutes.value() >= 60) {
            return null;
        }
        int end = minutes == null ? hour.end() : minutes.end();
        String written = hour.value() + (minutes == null ? "" : String.format(Locale.ROOT, ":%02d", minutes.value()));
        if (hour.value() <= 12) {
            if (minutes == null && words.is(end, "o'clock")) {
                return new Numeral(start, end + 1, written + " o'clock");
            }
            for (String half : List.of("a m", "p m", "am", "pm", "a.m.", "p.m.", "a. m.", "p. m.")) {
                int after = words.after(end, half);
                // "Which one am I?"
                if (after >= 0 && !(half.equals("am") && words.is(after, "i"))) {
                    return new Numeral(start, after, written + (half.startsWith("a") ? " AM" : " PM"));
                }
            }
        }
        return minutes != null && isAnnounced(words, start, hour, minutes) ? new Numeral(start, end, written) : null;
    }

    private static boolean isAnnounced(Words words, int start, Whole hour, Whole minutes) {
        int end = minutes.end();
        if (Cardinals.isNumberWord(words.at(end)) || Units.followsAmount(words, end)) {
            return false;
        }
        // "By twenty thirty" and "look at twenty twenty five" are years.
        if (hour.value() > 12) {
            boolean century = hour.value() == 19 || hour.value() == 20;
            return words.is(start - 1, "at") && (!century || minutes.value() == 30);
        }
        // "Ten fifteen" is also a rough count.
        boolean quarter =
                minutes.value() % 15 == 0 && !(hour.value() == 10 && minutes.value() == 15 && !words.is(end, ""));
        return words.isIn(start - 1, BEFORE)
                || (quarter && words.isIn(start - 1, BEFORE_QUARTER))
                || AFTER.stream().anyMatch(phrase -> words.after(end, phrase) >= 0);
    }
}
