package org.sonorant.internal.written;

/** The spoken words from {@code start} up to {@code end}, which are written as one. */
record Piece(int start, int end, String text, Kind kind) {
    enum Kind {
        WORD,
        /** Written by the rules, and not to be changed. */
        NUMERAL,
        /** In a user's spelling. */
        ADDED,
        /** A dictated mark or line break. */
        COMMAND
    }
}
