package org.sonorant.audio;

import java.io.IOException;

/** Audio that cannot be read. The message is one line for the user: {@code name: cause; way out}. */
public class AudioException extends IOException {
    private static final long serialVersionUID = 1;

    AudioException(String name, String cause, String wayOut) {
        super((name + ": " + cause + "; " + wayOut).replaceAll("\\R", " "));
    }

    AudioException because(Throwable cause) {
        initCause(cause);
        return this;
    }
}
