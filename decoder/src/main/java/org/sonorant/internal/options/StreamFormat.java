package org.sonorant.internal.options;

import java.util.Locale;
import org.sonorant.audio.RawFormat;

/** What the pieces of a stream hold. Its {@code toString} gives the text that {@link #parse} reads. */
public sealed interface StreamFormat {
    Raw DEFAULT = new Raw(RawFormat.s16le(16_000, 1));

    /** Samples with no header, cut anywhere. */
    record Raw(RawFormat layout) implements StreamFormat {
        @Override
        public String toString() {
            return layout.toString();
        }
    }

    /** Audio that must be decoded first. */
    enum Coded implements StreamFormat {
        /** One Opus packet each. */
        OPUS,
        /** The pieces of one audio file, in order. */
        FILE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static StreamFormat parse(String text) throws BadOptionException {
        for (Coded coded : Coded.values()) {
            if (coded.name().equalsIgnoreCase(text.strip())) {
                return coded;
            }
        }
        try {
            return new Raw(RawFormat.parse(text));
        } catch (IllegalArgumentException e) {
            throw new BadOptionException("format " + e.getMessage() + (text.contains(":") ? "" : ", or opus or file"));
        }
    }
}
