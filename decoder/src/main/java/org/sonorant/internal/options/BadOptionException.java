package org.sonorant.internal.options;

import java.io.IOException;

/** An option that a stream can't have. The message is for the client: it names the option, the cause and the way out. */
public final class BadOptionException extends IOException {
    private static final long serialVersionUID = 1;

    public BadOptionException(String message) {
        super(message);
    }
}
