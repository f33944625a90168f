package org.sonorant.internal.numerals;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.numerals.Cardinals.Whole;
import org.sonorant.internal.numerals.Numeral.Kind;

/** Times of day. "Four thirty" alone may also be a price or a room. */
final class Times {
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
        return minutes == null || Cardinals.goesOn(words, end) || Units.followsAmount(words, end)
                ? null
                : new Numeral(start, end, written, Kind.TIME);
    }
}
