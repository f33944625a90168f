package org.sonorant.internal.json;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.sonorant.FinalResult;
import org.sonorant.PartialResult;
import org.sonorant.RecognitionListener;
import org.sonorant.Revision;
import org.sonorant.Word;
import org.sonorant.internal.checkpoint.JsonObject;

/** Reads the events that {@code EventJson} wrote. */
public final class EventParser {
    private EventParser() {}

    /** Gives a listener the spoken words of a partial, a final or a revision, and passes over any other object. */
    public static void deliver(String event, RecognitionListener listener) throws IOException {
        if (JSON.std.anyFrom(event) instanceof Map<?, ?> fields
                && fields.get("type") instanceof String type
                && List.of("partial", "final", "revision").contains(type)) {
            try {
                deliver(type, new JsonObject(fields), listener);
            } catch (IllegalArgumentException e) {
                throw new IOException("an event can't be read, as " + e.getMessage(), e);
            }
        }
    }

    private static void deliver(String type, JsonObject event, RecognitionListener listener) {
        String stream = event.text("stream");
        long utterance = (long) event.decimal("utterance");
        double seconds = event.decimal("audio_time");
        if (type.equals("partial")) {
            listener.onPartial(
                    new PartialResult(stream, utterance, seconds, event.text("stable"), event.text("pending")));
            return;
        }
        List<Word> words =
                event.objects("words").stream().map(EventParser::word).toList();
        if (type.equals("final")) {
            listener.onFinal(new FinalResult(stream, utterance, seconds, words));
        } else {
            var outcome = Revision.Outcome.valueOf(event.text("outcome").toUpperCase(Locale.ROOT));
            listener.onRevision(new Revision(stream, utterance, seconds, words, words, outcome));
        }
    }

    private static Word word(JsonObject word) {
        return new Word(word.text("word"), word.decimal("start"), word.decimal("end"), word.decimal("confidence"));
    }
}
