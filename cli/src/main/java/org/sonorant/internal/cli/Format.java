package org.sonorant.internal.cli;

import java.util.Locale;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.internal.json.EventJson;
import org.sonorant.internal.kafka.tools.TranscriptEvent;

/** How an event is written as a line. */
enum Format {
    TEXT,
    JSONL;

    String line(FinalResult result) {
        return this == JSONL ? EventJson.of(result) : result.text();
    }

    /** In text, the brackets around the pending words also tell a partial from a final. */
    String line(PartialResult result) {
        return this == JSONL ? EventJson.of(result) : partialText(result.stable(), result.pending());
    }

    /** A key is anyone's text, and must not steer the terminal. */
    String line(TranscriptEvent event) {
        String words = event.isFinal() ? event.stable() : partialText(event.stable(), event.pending());
        return this == JSONL ? event.json() : (event.stream() + ": " + words).replaceAll("\\R|\\p{Cc}", " ");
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
