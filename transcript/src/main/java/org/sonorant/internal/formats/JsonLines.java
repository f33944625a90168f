package org.sonorant.internal.formats;

import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.Revision;
import org.sonorant.SpeechStart;
import org.sonorant.Spot;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.transcript.TranscriptSettings;

/** A JSON object on a line for each event. */
public final class JsonLines implements Document {
    private final TranscriptSettings settings;

    public JsonLines(TranscriptSettings settings) {
        this.settings = settings;
    }

    @Override
    public String add(FinalResult result) {
        return line(EventFields.of(result).and(EventFields.ofWrittenWords(result, settings.writtenWords())));
    }

    @Override
    public String add(PartialResult result) {
        return line(EventFields.of(result));
    }

    @Override
    public String add(Spot spot) {
        return line(EventFields.of(spot));
    }

    @Override
    public String add(Revision revision) {
        return line(
                EventFields.of(revision).and(EventFields.ofWrittenWords(revision.asFinal(), settings.writtenWords())));
    }

    @Override
    public String add(SpeechStart speech, boolean hasStarted) {
        return line(EventFields.of(speech, hasStarted));
    }

    private String line(JsonObjects.Fields fields) {
        return JsonObjects.object(fields.and(EventFields.ofChannelName(settings.channelName()))) + "\n";
    }
}
