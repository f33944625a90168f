package org.sonorant.internal.server.openai;

import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.json.JsonObjects.Fields;
import org.sonorant.internal.server.session.Refusal;

/** Writes the server's events of the Realtime API. */
public final class RealtimeEvents {
    private RealtimeEvents() {}

    public static String event(String type, Fields fields) {
        return JsonObjects.object(type, fields.and(json -> json.writeStringField("event_id", newId("event"))));
    }

    /** Takes the id of the client's event that caused it. */
    public static String error(Refusal refusal, @Nullable String cause) {
        return event("error", json -> {
            json.writeObjectFieldStart("error");
            Replies.error(refusal.status(), refusal.code(), refusal.message()).writeTo(json);
            json.writeStringField("event_id", cause);
            json.writeEndObject();
        });
    }

    /** OpenAI has no such event, and its clients pass over a type that they don't know. */
    public static String warning(String line) {
        return event("warning", json -> json.writeStringField("message", line));
    }

    /** Clients keep items across connections, so a count would not do. */
    static String newId(String kind) {
        return kind + "_" + UUID.randomUUID().toString().replace("-", "");
    }
}
