package org.sonorant.internal.kafka.stream;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.sonorant.FinalResult;
import org.sonorant.Revision;
import org.sonorant.internal.json.EventFields;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.StreamEvent;

/** Gives one stream's events what Kafka adds to those of {@code transcribe}: a channel, a start time and headers. */
final class EventWriter {
    private static final DateTimeFormatter MILLISECONDS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private final String stream;
    private final Opening opening;
    private final String startedAt;

    EventWriter(String stream, Opening opening) {
        this.stream = stream;
        this.opening = opening;
        startedAt = MILLISECONDS.format(Instant.ofEpochMilli(opening.startedMillis()));
    }

    boolean wantsSpots() {
        return !opening.options().spots().isEmpty();
    }

    StreamEvent ofFinal(FinalResult result, int channel) {
        return event(true, EventFields.of(result).and(writtenWords(result)), channel);
    }

    StreamEvent ofRevision(Revision revision, int channel) {
        return of(EventFields.of(revision).and(writtenWords(revision.asFinal())), channel);
    }

    StreamEvent of(JsonObjects.Fields fields, int channel) {
        return event(false, fields, channel);
    }

    StreamEvent end(Ending reason, double seconds, long utterances) {
        JsonObjects.Fields fields = json -> {
            json.writeStringField("stream", stream);
            json.writeStringField("reason", reason.name().toLowerCase(Locale.ROOT));
            JsonObjects.writeThousandths(json, "duration", seconds);
            json.writeNumberField("utterances", utterances);
        };
        return of(JsonObjects.ofType("end").and(fields), 0);
    }

    private JsonObjects.Fields writtenWords(FinalResult result) {
        return EventFields.ofWrittenWords(result, opening.options().labels().writtenWords());
    }

    private StreamEvent event(boolean isFinal, JsonObjects.Fields fields, int channel) {
        String object = JsonObjects.object(fields.and(EventFields.ofChannel(opening.options(), channel))
                .and(json -> json.writeStringField("started_at", startedAt)));
        return new StreamEvent(stream, isFinal, object, opening.kept());
    }
}
