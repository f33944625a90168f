package org.sonorant.internal.server.session;

import java.io.IOException;
import java.util.Locale;

/** Why a client's request or stream can't go on. The message is for that client, and names the way out. */
public final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    /** The kinds that a program can tell apart. */
    public enum Kind {
        BAD_REQUEST(400),
        BAD_OPTION(400),
        BAD_AUDIO(400),
        INPUT_AUDIO_BUFFER_COMMIT_EMPTY(400),
        INVALID_API_KEY(401),
        FORBIDDEN(403),
        NOT_FOUND(404),
        WRONG_METHOD(405),
        IDLE(408),
        TOO_LARGE(413),
        SERVER_ERROR(500),
        BUSY(503),
        STOPPING(503);

        private final int status;

        Kind(int status) {
            this.status = status;
        }
    }

    private final Kind kind;

    public Refusal(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public static Refusal stopping() {
        return new Refusal(Kind.STOPPING, "the server is stopping; connect again in a moment");
    }

    /** Returns its HTTP status. */
    public int status() {
        return kind.status;
    }

    public String code() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    public String message() {
        return String.valueOf(getMessage());
    }
}
