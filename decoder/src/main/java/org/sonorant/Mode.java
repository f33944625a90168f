package org.sonorant;

/**
 * Trades how soon words come against how many are wrong. A mode sets the encoder's form, the beam and the lag together,
 * and what {@link RecognizerOptions} sets by itself goes before it.
 */
public enum Mode {
    /** For captions and assistants: words are stable soonest. The large model also takes half the CPU time. */
    FAST,
    /** The default. */
    BALANCED,
    /** For recordings: the fewest errors, with words that come later. */
    ACCURATE
}
