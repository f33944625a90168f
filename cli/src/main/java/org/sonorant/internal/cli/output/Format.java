package org.sonorant.internal.cli.output;

import java.util.Locale;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.kafka.tools.TranscriptEvent;
import org.sonorant.transcript.TextStyle;

/** Whether a command that writes no transcript prints lines for people or for programs. */
public enum Format {
    TEXT,
    JSONL;

    /** A key is anyone's text, and must not steer the terminal. */
    String line(TranscriptEvent event, TextStyle style) {
        String words = !event.isPartial() ? event.stable() : PlainText.partial(event.stable(), event.pending());
        if (style == TextStyle.WRITTEN && event.written().isPresent()) {
            words = !event.isPartial()
                    ? event.written().get()
                    : PlainText.partial("", event.written().get());
        }
        return this == JSONL ? event.json() : PlainText.oneLine(event.speaker() + ": " + words);
    }

    /** Returns the name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
