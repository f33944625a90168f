package org.sonorant.transcript;

/** The two forms in which text and subtitles can be written. */
public enum TextStyle {
    /** The words as they were said, in lower case: {@code send twenty five dollars to ann}. */
    SPOKEN,
    /** With capitals, punctuation and numerals: {@code Send $25 to Ann.} */
    WRITTEN
}
