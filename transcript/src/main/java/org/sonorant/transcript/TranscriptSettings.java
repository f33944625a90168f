package org.sonorant.transcript;

import java.util.Objects;

/** What a {@link TranscriptWriter} writes. It is immutable: each {@code with} method returns a changed copy. */
public final class TranscriptSettings {
    private final TranscriptFormat format;
    private final boolean partials;
    private final boolean finals;

    private TranscriptSettings(TranscriptFormat format, boolean partials, boolean finals) {
        this.format = Objects.requireNonNull(format, "format");
        this.partials = partials;
        this.finals = finals;
    }

    /** Returns the settings that write finals, and spots where the format has a place for them. */
    public static TranscriptSettings of(TranscriptFormat format) {
        return new TranscriptSettings(format, false, true);
    }

    /** Returns the format. */
    public TranscriptFormat format() {
        return format;
    }

    /** Tells whether partials are written. */
    public boolean partials() {
        return partials;
    }

    /** Chooses whether partials are written too. Only text and JSON have a place for them. */
    public TranscriptSettings withPartials(boolean wanted) {
        return new TranscriptSettings(format, wanted, finals);
    }

    /** Tells whether finals are written. */
    public boolean finals() {
        return finals;
    }

    /** Chooses whether finals are written. Without them, text is a table of the spotted phrases. */
    public TranscriptSettings withFinals(boolean wanted) {
        return new TranscriptSettings(format, partials, wanted);
    }
}
