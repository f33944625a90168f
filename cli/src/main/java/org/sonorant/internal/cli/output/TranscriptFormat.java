package org.sonorant.internal.cli.output;

import java.util.Locale;
import java.util.Optional;
import org.sonorant.internal.formats.Document;
import org.sonorant.internal.formats.NistFiles;
import org.sonorant.internal.formats.Subtitles;

/** How a stream's results are written. */
public enum TranscriptFormat {
    TEXT,
    JSONL,
    SRT,
    VTT,
    CTM,
    TRN;

    /** Returns how it writes partials and spots, if it has a place for them. */
    Optional<Format> events() {
        return this == TEXT || this == JSONL ? Optional.of(Format.valueOf(name())) : Optional.empty();
    }

    boolean holdsOneStream() {
        return this == SRT || this == VTT;
    }

    String extension() {
        return this == TEXT ? "txt" : toString();
    }

    public Document document(String stream) {
        return switch (this) {
            case TEXT, JSONL -> result -> events().orElseThrow().line(result) + "\n";
            case SRT -> Subtitles.subRip();
            case VTT -> Subtitles.webVtt();
            case CTM -> NistFiles.ctm(stream);
            case TRN -> NistFiles.trn(stream);
        };
    }

    /** Returns the name that users type. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
