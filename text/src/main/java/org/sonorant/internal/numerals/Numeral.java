package org.sonorant.internal.numerals;

/** What is written for the words from {@code start} up to {@code end}. */
public record Numeral(int start, int end, String text) {}
