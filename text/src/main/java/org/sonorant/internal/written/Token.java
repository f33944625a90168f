package org.sonorant.internal.written;

/** A spoken word, or what is written for one or several, with the time that it took to say. */
public record Token(String text, double startSeconds, double endSeconds) {}
