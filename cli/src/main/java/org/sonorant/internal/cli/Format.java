package org.sonorant.internal.cli;

import java.util.Locale;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.internal.json.EventJson;

/** How an event is written as a line. */
enum Format {
    TEXT,
    JSONL;

    String line(FinalResult result) {
        return this == JSONL ? EventJson.of(result) : result.text();
    }

    /** In text, the brackets around the pending words also tell a partial from a final. */
    String line(PartialResult result) {
        return this == JSONL ? EventJson.of(result) : (result.stable() + " [" + result.pending() + "]").stripLeading();
    }

    /** Returns the name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
