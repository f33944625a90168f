package org.sonorant.internal.kafka.stream;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import org.sonorant.FinalResult;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.kafka.record.Opening;
import org.sonorant.internal.kafka.record.StreamEvent;
import org.sonorant.transcript.EventJson;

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

    StreamEvent ofFinal(FinalResult result, int channel) {
        return event(true, EventJson.of(result), channel);
    }

    StreamEvent of(String json, int channel) {
        return event(false, json, channel);
    }

    StreamEvent end(Ending reason, double seconds, long utterances) {
        String object = JsonObjects.object("end", json -> {
            json.writeStringField("stream", stream);
            json.writeStringField("reason", reason.name().toLowerCase(Locale.ROOT));
            JsonObjects.writeThousandths(json, "duration", seconds);
            json.writeNumberField("utterances", utterances);
        });
        return event(false, object, 0);
    }

    /** The added values are a number and a time, which need no escapes. */
    private StreamEvent event(boolean isFinal, String object, int channel) {
        String ofChannel = channel > 0 && opening.options().channel().isEach() ? ",\"channel\":" + channel : "";
        String json = object.substring(0, object.length() - 1) + ofChannel + ",\"started_at\":\"" + startedAt + "\"}";
        return new StreamEvent(stream, isFinal, json, opening.kept());
    }
}
