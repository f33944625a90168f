package org.sonorant.audio;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises formats that only ffmpeg reads, so that an error can name them. */
final class ForeignFormats {
    private record Signature(int offset, String magic, String name) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature(0, "\u001AE\u00DF\u00A3", "WebM/Matroska"),
            new Signature(0, "0&\u00B2u", "WMA"),
            new Signature(0, "\u00FF\u00F1", "AAC"),
            new Signature(0, "\u00FF\u00F9", "AAC"),
            new Signature(0, "\u0000\u0000\u0001\u00BA", "MPEG video"),
            new Signature(0, "G@", "MPEG transport stream"),
            new Signature(8, "AVI ", "AVI"),
            new Signature(0, "FLV\u0001", "Flash video"),
            new Signature(0, "#!AMR", "AMR"),
            new Signature(0, "caff", "Apple CAF"),
            new Signature(0, "riff.", "Wave64"),
            new Signature(0, "wvpk", "WavPack"),
            new Signature(0, "MAC ", "Monkey's Audio"),
            new Signature(0, "NIST_1A", "NIST SPHERE"),
            new Signature(0, "MThd", "MIDI"));

    // A fragment of an MP4, or in WebM a block of sound, whose ID Chrome leaves in the chunk before, or a cluster.
    private static final Pattern LATER_CHUNK = Pattern.compile(
            "^....moof|^\\xA3?(?:[\\x40-\\x7F].|[\\x80-\\xFE])[\\x81\\x82]..\\x80|\\x1FC\\xB6u.{1,8}\\xE7",
            Pattern.DOTALL);

    private ForeignFormats() {}

    /** Tells whether the bytes at hand, which it uses up, are from the middle of what a browser records. */
    static boolean isLaterChunk(ByteInput input) throws IOException {
        return LATER_CHUNK
                .matcher(new String(input.readNBytes(input.available()), StandardCharsets.ISO_8859_1))
                .find();
    }

    static boolean isMp4(ByteInput input) throws AudioException {
        return input.matches(4, "ftyp")
                || input.matches(4, "moov")
                || input.matches(4, "mdat")
                || input.matches(4, "wide");
    }

    static @Nullable String nameOf(ByteInput input) throws AudioException {
        if (isMp4(input)) {
            return "M4A/MP4";
        }
        for (Signature signature : SIGNATURES) {
            if (input.matches(signature.offset(), signature.magic())) {
                return signature.name();
            }
        }
        return null;
    }
}
