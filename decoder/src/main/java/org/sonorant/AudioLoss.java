package org.sonorant;

/**
 * A stretch of live audio that was dropped because recognition had fallen too far behind.
 *
 * @param stream the name of the stream
 * @param startSeconds its start, from the stream's first sample
 * @param endSeconds its end
 */
public record AudioLoss(String stream, double startSeconds, double endSeconds) {}
