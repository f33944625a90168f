package org.sonorant.internal.transcriber;

/**
 * What the first pass knows of an utterance. A model uses what it can.
 *
 * @param previous the text before the utterance, or nothing
 * @param words how many the first pass heard
 */
public record Hints(String previous, int words, PhraseTrie phrases) {}
