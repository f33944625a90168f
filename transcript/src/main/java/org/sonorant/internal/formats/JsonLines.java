package org.sonorant.internal.formats;

import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.Spot;
import org.sonorant.transcript.EventJson;

/** A JSON object on a line for each event. */
public final class JsonLines implements Document {
    @Override
    public String add(FinalResult result) {
        return EventJson.of(result) + "\n";
    }

    @Override
    public String add(PartialResult result) {
        return EventJson.of(result) + "\n";
    }

    @Override
    public String add(Spot spot) {
        return EventJson.of(spot) + "\n";
    }

    @Override
    public String add(Revision revision) {
        return EventJson.of(revision) + "\n";
    }
}
