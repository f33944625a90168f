package org.sonorant.internal.training.ngram;

/** The positions of a corpus from {@code from} up to, but not including, {@code to}. */
record Span(int from, int to) {
    int length() {
        return to - from;
    }
}
