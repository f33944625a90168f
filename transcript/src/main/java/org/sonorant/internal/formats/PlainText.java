package org.sonorant.internal.formats;

import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Spot;
import org.sonorant.Word;

/** A line for each event, for people and for line-based tools. With speakers, it has a paragraph for each turn. */
public final class PlainText implements Document {
    private final boolean written;
    private final boolean joinsUtterances;
    private final Paragraphs paragraphs = new Paragraphs();

    /** Takes whether a turn's utterances share a line. They can't where other lines come between them. */
    public PlainText(boolean written, boolean joinsUtterances) {
        this.joinsUtterances = joinsUtterances;
        this.written = written;
    }

    /** Ends written text with a line break. One that was dictated at either end is the break between two utterances. */
    public static String lines(String text) {
        String own = text.startsWith("\n") ? text.substring(1) : text;
        return own.isEmpty() || own.endsWith("\n") ? own : own + "\n";
    }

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
        String text = written ? lines(result.written()) : result.text() + "\n";
        if (result.words().get(0).speaker() > 0) {
            text = paragraphs.add(written ? result.writtenWords() : result.words(), written);
            text += joinsUtterances && result.alternatives().size() <= 1 ? "" : paragraphs.endLine();
        }
        return text
                + result.alternatives().stream()
                        .skip(1)
                        .map(other -> "  or " + other.text() + "\n")
                        .collect(Collectors.joining());
    }

    @Override
    public String tail() {
        return paragraphs.endLine();
    }

    @Override
    public String add(PartialResult result) {
        // Any of the written words may change.
        return written && result.written().isPresent()
                ? partial("", oneLine(result.written().get())) + "\n"
                : partial(result.stable(), result.pending()) + "\n";
    }

    @Override
    public String add(Spot spot) {
        Word phrase = spot.phrase();
        return paragraphs.endLine()
                + String.format(
                        Locale.ROOT,
                        "%s\t%.2f\t%.2f\t%s\t%.2f\n",
                        oneLine(spot.stream()),
                        phrase.startSeconds(),
                        phrase.endSeconds(),
                        phrase.text(),
                        phrase.confidence());
    }
}
