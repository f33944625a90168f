package org.sonorant.internal.cli.output;

import java.util.Locale;
import java.util.stream.Collectors;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Spot;
import org.sonorant.Word;
import org.sonorant.internal.json.EventJson;
import org.sonorant.internal.kafka.tools.TranscriptEvent;

/** How an event is written as a line. */
public enum Format {
    TEXT,
    JSONL;

    public String line(FinalResult result) {
        if (this == JSONL) {
            return EventJson.of(result);
        }
        return result.text()
                + result.alternatives().stream()
                        .skip(1)
                        .map(other -> "\n  or " + other.text())
                        .collect(Collectors.joining());
    }

    public String line(Spot spot) {
        Word phrase = spot.phrase();
        return this == JSONL
                ? EventJson.of(spot)
                : String.format(
                        Locale.ROOT,
                        "%s\t%.2f\t%.2f\t%s\t%.2f",
                        oneLine(spot.stream()),
                        phrase.startSeconds(),
                        phrase.endSeconds(),
                        phrase.text(),
                        phrase.confidence());
    }

    /** In text, the brackets around the pending words also tell a partial from a final. */
    public String line(PartialResult result) {
        return this == JSONL ? EventJson.of(result) : partialText(result.stable(), result.pending());
    }

    /** A key is anyone's text, and must not steer the terminal. */
    public String line(TranscriptEvent event) {
        String words = event.isFinal() ? event.stable() : partialText(event.stable(), event.pending());
        return this == JSONL ? event.json() : oneLine(event.stream() + ": " + words);
    }

    public static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cc}", " ");
    }

    private static String partialText(String stable, String pending) {
        return (stable + " [" + pending + "]").stripLeading();
    }

    /** Returns the name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
