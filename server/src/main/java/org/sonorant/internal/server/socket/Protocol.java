package org.sonorant.internal.server.socket;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.server.session.Refusal;

/** What a socket's messages mean. Its methods are called one at a time, and queue their work on the connection. */
interface Protocol {
    /** Starts the protocol on a connection that has just opened. */
    interface Start {
        Protocol on(Connection connection) throws IOException;

        /** Returns the message that tells why the connection closes. */
        default String error(Refusal refusal) {
            return JsonObjects.object("error", json -> {
                json.writeStringField("code", refusal.code());
                json.writeStringField("message", refusal.message());
            });
        }
    }

    void onAudio(byte[] message) throws IOException;

    void onText(String message) throws IOException;

    /** Hears that a moment has passed with none of its work left. Adding these up, it takes no pause of the server for the client's. */
    void onQuiet(Duration moment) throws IOException;

    /** Hears that none has come for the idle time, and tells whether a client that answers pings may stay. */
    default boolean rest() {
        return false;
    }

    /** Sends the last words of what it was given, and then closes the connection. No message follows. */
    void onEnd(Optional<Refusal> cause);
}
