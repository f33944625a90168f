package org.sonorant.transcript;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonorant.internal.formats.Document;
import org.sonorant.internal.formats.JsonLines;
import org.sonorant.internal.formats.NistFiles;
import org.sonorant.internal.formats.PlainText;
import org.sonorant.internal.formats.Subtitles;

/** The forms in which a {@link TranscriptWriter} writes a stream's results. Later releases may add more. */
public enum TranscriptFormat {
    /** A line of words for each utterance. */
    TEXT,
    /** A line of {@linkplain EventJson JSON} for each event. */
    JSONL,
    /** SubRip subtitles. */
    SRT,
    /** WebVTT subtitles. */
    VTT,
    /** A line for each word with its times, as NIST's {@code sclite} reads it. */
    CTM,
    /** One line for the whole stream, as NIST's {@code sclite} reads it. */
    TRN,
    /** A line for each turn of a {@linkplain org.sonorant.Word#speaker speaker}, as tools for diarisation read it. */
    RTTM;

    /** Returns the format whose extension a file's name ends in, in any letter case. {@code .json} is JSONL. */
    public static Optional<TranscriptFormat> ofFileName(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.json$", ".jsonl");
        return Stream.of(values())
                .filter(format -> plain.endsWith("." + format.extension()))
                .findFirst();
    }

    /** Returns the usual extension of its files, without the dot. */
    public String extension() {
        return this == TEXT ? "txt" : toString();
    }

    /** Tells whether a file can hold only one stream. In the other formats, streams may follow each other. */
    public boolean holdsOneStream() {
        return this == SRT || this == VTT;
    }

    /** Returns its name in lower case, as the command takes it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    Document document(String stream, TranscriptSettings settings) {
        boolean written = settings.style() == TextStyle.WRITTEN;
        return switch (this) {
            case TEXT -> new PlainText(written, !settings.partials());
            case JSONL -> new JsonLines(settings);
            case SRT, VTT -> new Subtitles(settings);
            case CTM -> NistFiles.ctm(stream);
            case RTTM -> NistFiles.rttm(stream);
            case TRN -> NistFiles.trn(stream);
        };
    }
}
