package org.sonorant.transcript;

import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.Spot;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;

/**
 * Writes an event as one JSON object without a line end, as {@code sonorant transcribe --format jsonl} and the Kafka
 * service do. Later releases may add fields.
 */
public final class EventJson {
    private EventJson() {}

    /** Returns an object of the type {@code partial}. */
    public static String of(PartialResult result) {
        return JsonObjects.object(EventFields.of(result));
    }

    /** Returns an object of the type {@code final}. */
    public static String of(FinalResult result) {
        return JsonObjects.object(EventFields.of(result));
    }

    /** Returns an object of the type {@code revision}. */
    public static String of(Revision revision) {
        return JsonObjects.object(EventFields.of(revision));
    }

    /** Returns an object of the type {@code spot}. */
    public static String of(Spot spot) {
        return JsonObjects.object(EventFields.of(spot));
    }
}
