package org.sonorant.internal.acoustic;

/** Where a phone stands in its word. Model files store the codes. */
public enum WordPosition {
    INSIDE(0),
    FIRST(1),
    LAST(2),
    ALONE(3);

    public static final int COUNT = 4;

    private final int code;

    WordPosition(int code) {
        this.code = code;
    }

    public static WordPosition of(int index, int length) {
        if (index == 0) {
            return length == 1 ? ALONE : FIRST;
        }
        return index == length - 1 ? LAST : INSIDE;
    }

    public int code() {
        return code;
    }
}
