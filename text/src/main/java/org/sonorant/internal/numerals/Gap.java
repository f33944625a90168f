package org.sonorant.internal.numerals;

/** What lies between two spoken words. */
public enum Gap {
    NONE,
    /** A clear pause. Only a string of digits, or a number after its thousands, goes on across one. */
    PAUSE,
    /** A mark that was typed. */
    MARK
}
