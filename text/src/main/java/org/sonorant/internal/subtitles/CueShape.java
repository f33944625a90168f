package org.sonorant.internal.subtitles;

/** The most characters that a line of a cue has, and the most lines. */
public record CueShape(int lineLength, int lines) {
    public static final CueShape USUAL = new CueShape(42, 2);

    public CueShape {
        if (lineLength < 10 || lineLength > 500 || lines < 1 || lines > 10) {
            throw new IllegalArgumentException("a cue has 1 to 10 lines, of 10 to 500 characters");
        }
    }
}
