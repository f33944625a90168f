package org.sonorant.internal.formats;

import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Spot;
import org.sonorant.Word;

/** A line for each event, for people and for line-based tools. */
public final class PlainText implements Document {
    /** Returns a partial's words. The brackets around the pending ones also tell it from a final. */
    public static String partial(String stable, String pending) {
        return (stable + " [" + pending + "]").stripLeading();
    }

    /** Returns a user's text without what would break a line or steer a terminal. */
    public static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cc}", " ");
    }

    @Override
    public String add(FinalResult result) {
        return result.text() + "\n"
                + result.alternatives().stream()
                        .skip(1)
                        .map(other -> "  or " + other.text() + "\n")
                        .collect(Collectors.joining());
    }

    @Override
    public String add(PartialResult result) {
        return partial(result.stable(), result.pending()) + "\n";
    }

    @Override
    public String add(Spot spot) {
        Word phrase = spot.phrase();
        return String.format(
                Locale.ROOT,
                "%s\t%.2f\t%.2f\t%s\t%.2f\n",
                oneLine(spot.stream()),
                phrase.startSeconds(),
                phrase.endSeconds(),
                phrase.text(),
                phrase.confidence());
    }
}
