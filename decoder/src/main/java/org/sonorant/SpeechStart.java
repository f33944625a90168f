package org.sonorant;

/**
 * Someone has begun to speak. This comes sooner than any word, so that a voice agent can stop talking (barge-in).
 *
 * @param stream the name of the stream
 * @param utterance the number that its final will have
 * @param startSeconds about where the speech begins
 * @param audioSeconds how much audio it took to know this
 */
public record SpeechStart(String stream, long utterance, double startSeconds, double audioSeconds) {}
