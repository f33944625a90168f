package org.sonorant.internal.written;

/** What follows some spoken words. */
public enum Ending {
    /** The speaker is still talking. */
    UNKNOWN,
    /** A pause, which may be for breath. */
    PAUSE,
    /** More of the same sentence. */
    MID_SENTENCE,
    /** Nothing that could go on with the sentence. */
    FINAL
}
