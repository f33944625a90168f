package org.sonorant;

/**
 * A word that will not change.
 *
 * @param text the word in lower case
 * @param startSeconds its start, from the stream's first sample
 * @param endSeconds its end
 * @param confidence from 0 to 1: the share of the search's probability that it held just after it ended
 */
public record Word(String text, double startSeconds, double endSeconds, double confidence) {}
