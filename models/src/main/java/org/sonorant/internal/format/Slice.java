package org.sonorant.internal.format;

/** Copies part of an array to or from a buffer's position, and leaves that position alone. */
interface Slice {
    void copy(int from, int count);
}
