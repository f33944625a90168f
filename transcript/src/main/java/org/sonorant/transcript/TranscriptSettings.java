package org.sonorant.transcript;

import java.util.Objects;

/** What a {@link TranscriptWriter} writes. It is immutable: each {@code with} method returns a changed copy. */
public final class TranscriptSettings {
    private final TranscriptFormat format;
    private final boolean partials;
    private final boolean finals;
    private final boolean revisions;
    private final TextStyle style;

    private TranscriptSettings(
            TranscriptFormat format, boolean partials, boolean finals, boolean revisions, TextStyle style) {
        this.format = Objects.requireNonNull(format, "format");
        this.partials = partials;
        this.finals = finals;
        this.revisions = revisions;
        this.style = Objects.requireNonNull(style, "style");
    }

    /** Returns the settings that write finals, and spots where the format has a place for them. */
    public static TranscriptSettings of(TranscriptFormat format) {
        boolean subtitles = format == TranscriptFormat.SRT || format == TranscriptFormat.VTT;
        return new TranscriptSettings(format, false, true, false, subtitles ? TextStyle.WRITTEN : TextStyle.SPOKEN);
    }

    /** Returns the format. */
    public TranscriptFormat format() {
        return format;
    }

    /** Returns the style. Unless it was chosen, subtitles are written and text is spoken. */
    public TextStyle style() {
        return style;
    }

    /** Chooses the style of text and subtitles. JSON has both, and CTM and TRN are always spoken. */
    public TranscriptSettings withStyle(TextStyle wanted) {
        return new TranscriptSettings(format, partials, finals, revisions, wanted);
    }

    /** Tells whether partials are written. */
    public boolean partials() {
        return partials;
    }

    /** Chooses whether partials are written too. Only text and JSON have a place for them. */
    public TranscriptSettings withPartials(boolean wanted) {
        return new TranscriptSettings(format, wanted, finals, revisions, style);
    }

    /** Tells whether finals are written. */
    public boolean finals() {
        return finals;
    }

    /** Chooses whether finals are written. Without them, text is a table of the spotted phrases. */
    public TranscriptSettings withFinals(boolean wanted) {
        return new TranscriptSettings(format, partials, wanted, revisions, style);
    }

    /** Tells whether revisions are written in the place of their finals. */
    public boolean revisions() {
        return revisions;
    }

    /**
     * Chooses whether revisions are written in the place of their finals, for a recogniser that
     * {@linkplain org.sonorant.Recognizer#refines refines}. JSON always has both.
     */
    public TranscriptSettings withRevisions(boolean wanted) {
        return new TranscriptSettings(format, partials, finals, wanted, style);
    }
}
