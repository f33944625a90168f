package org.sonorant.internal.server.openai;

import java.util.List;
import org.sonorant.FinalResult;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.json.JsonObjects.Fields;
import org.sonorant.internal.written.Token;

/** The server-sent events of a call with {@code stream=true}. Its deltas add up to the whole text. */
final class TranscriptEvents {
    private final boolean isDiarized;
    private String lastText = "";

    TranscriptEvents(boolean isDiarized) {
        this.isDiarized = isDiarized;
    }

    static String event(String data) {
        return "data: " + data + "\n\n";
    }

    /** Returns the events of the next utterance. */
    String of(FinalResult result) {
        if (!isDiarized) {
            return delta(result.written(), json -> {});
        }
        StringBuilder events = new StringBuilder();
        for (SpeakerSegment segment : SpeakerSegment.of(result)) {
            events.append(delta(segment.text(), json -> json.writeStringField("segment_id", segment.id())));
            events.append(event(JsonObjects.object(segment)));
        }
        return events.toString();
    }

    private String delta(String text, Fields more) {
        String delta = Token.join(List.of(lastText, text)).substring(lastText.length());
        lastText = text;
        return event(
                JsonObjects.object("transcript.text.delta", more.and(json -> json.writeStringField("delta", delta))));
    }
}
