package org.sonorant;

/**
 * A word that will not change.
 *
 * @param text the word in lower case, unless it is one of {@link FinalResult#writtenWords}
 * @param startSeconds its start, from the stream's first sample
 * @param endSeconds its end
 * @param confidence the probability that it is right
 */
public record Word(String text, double startSeconds, double endSeconds, double confidence) {}
