package org.sonorant.alignment;

/**
 * A stretch of a recording that does not sound like its part of the transcript. Times in and near it are not to be trusted.
 *
 * @param text the words that were put there, or none if the transcript has a pause
 */
public record Mismatch(double startSeconds, double endSeconds, String text) {}
