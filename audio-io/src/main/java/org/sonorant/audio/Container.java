package org.sonorant.audio;

import java.util.List;
import java.util.Optional;

/** The kinds of file that show in their first bytes. Only ffmpeg reads those after {@link #OGG}. MP3 has no magic number. */
enum Container {
    WAV("WAV", "RIFF????WAVE", "RIFX????WAVE", "RF64????WAVE"),
    AIFF("AIFF", "FORM????AIFF", "FORM????AIFC"),
    AU("AU", ".snd", "dns."),
    FLAC("FLAC", "fLaC"),
    ID3("tagged audio other than MP3", "ID3\2", "ID3\3", "ID3\4"),
    OGG("Ogg", "OggS"),
    MP4("M4A/MP4", "????ftyp", "????moov", "????mdat", "????wide"),
    MATROSKA("WebM/Matroska", Webm.HEADER),
    WMA("WMA", "0&\u00B2u"),
    AAC("AAC", "\u00FF\u00F1", "\u00FF\u00F9"),
    MPEG("MPEG video", "\0\0\1\u00BA"),
    TRANSPORT_STREAM("MPEG transport stream", "G@"),
    AVI("AVI", "RIFF????AVI "),
    FLASH("Flash video", "FLV\1"),
    AMR("AMR", "#!AMR"),
    CAF("Apple CAF", "caff"),
    WAVE64("Wave64", "riff."),
    WAVPACK("WavPack", "wvpk"),
    MONKEY("Monkey's Audio", "MAC "),
    SPHERE("NIST SPHERE", "NIST_1A"),
    MIDI("MIDI", "MThd");

    private static final char ANY = '?';
    private static final int BYTES_AS_PROOF = 4;

    final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is.
    private final List<String> magics;

    Container(String title, String... magics) {
        this.title = title;
        this.magics = List.of(magics);
    }

    static Optional<Container> of(ByteInput input) throws AudioException {
        for (Container container : values()) {
            if (container.isAt(input, 0)) {
                return Optional.of(container);
            }
        }
        return Optional.empty();
    }

    boolean isAt(ByteInput input, int offset) throws AudioException {
        for (String magic : magics) {
            if (matches(input, offset, magic)) {
                return true;
            }
        }
        return false;
    }

    /** Tells whether raw samples could hardly start like it. */
    boolean isUnmistakable() {
        return magics.get(0).length() >= BYTES_AS_PROOF;
    }

    /** A file may be cut short within its magic number. */
    private static boolean matches(ByteInput input, int offset, String magic) throws AudioException {
        for (int i = 0, matched = 0; i < magic.length(); i++) {
            if (!input.has(offset + i + 1)) {
                return matched >= BYTES_AS_PROOF;
            } else if (input.peek(offset + i) == magic.charAt(i)) {
                matched++;
            } else if (magic.charAt(i) != ANY) {
                return false;
            }
        }
        return true;
    }
}
