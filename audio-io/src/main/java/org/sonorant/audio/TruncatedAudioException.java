package org.sonorant.audio;

import java.util.Locale;

/** A file that ends before it should. It is thrown after all the samples that the file does hold have been read. */
public final class TruncatedAudioException extends AudioException {
    private static final long serialVersionUID = 1;

    TruncatedAudioException(String name, double secondsHeld) {
        super(
                name,
                String.format(Locale.ROOT, "the file is cut short after %.2f s", secondsHeld),
                "copy or record it again to get the rest");
    }
}
