package org.sonorant.audio;

/**
 * Finds where the recordings in a WebM or Matroska stream start, by the IDs of their elements (RFC 9559). ffmpeg reads
 * only one at a time.
 */
final class Webm {
    static final String HEADER = "\u001AE\u00DF\u00A3";
    private static final String VERSION = "B\u0086\u0081";
    private static final String SEGMENT = "\u0018S\u0080g";
    private static final String UNKNOWN_SIZE = "\u0001\u00FF";
    private static final String CLUSTER = "\u001FC\u00B6u";
    private static final int LONGEST_EMPTY_RECORDING = 4096;

    private Webm() {}

    /** Four bytes would turn up in any long video, so the header's first element counts too. A size comes between. */
    static boolean starts(ByteInput input, int at) throws AudioException {
        return input.matches(at, HEADER) && (input.matches(at + 5, VERSION) || input.matches(at + 12, VERSION));
    }

    /** Returns how many of the bytes at hand belong to the recording that is being read. */
    static int bytesLeft(ByteInput input) throws AudioException {
        return input.bytesBefore(HEADER.charAt(0), Webm::starts);
    }

    /** Moves on to the next recording that has sound, and returns false if there is none. */
    static boolean skipToSound(ByteInput input) throws AudioException {
        while (input.skipTo(HEADER.charAt(0), Webm::starts) && isEmpty(input)) {
            input.discard(1);
        }
        return input.has(1);
    }

    /** A browser that is stopped at once writes no cluster. A file that declares its size and has none was cut. */
    private static boolean isEmpty(ByteInput input) throws AudioException {
        for (int at = 1; input.has(at + 1) && !starts(input, at); at++) {
            boolean isSized = input.matches(at, SEGMENT) && !input.matches(at + SEGMENT.length(), UNKNOWN_SIZE);
            if (isSized || input.matches(at, CLUSTER) || at > LONGEST_EMPTY_RECORDING) {
                return false;
            }
        }
        return true;
    }
}
