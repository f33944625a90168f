package org.sonorant.internal.cli.output;

import org.jspecify.annotations.Nullable;
import org.sonorant.transcript.TextStyle;
import picocli.CommandLine.Option;

/** The option that chooses between spoken and written form. */
public final class StyleOption {
    @Option(
            names = "--style",
            paramLabel = "NAME",
            description =
                    "spoken, or written: with capitals, punctuation and numerals. Default: written, but for text into a pipe.")
    @Nullable
    TextStyle style;

    /** Tells whether the user asked for written form, in which case partials have it too. */
    public boolean isWritten() {
        return style == TextStyle.WRITTEN;
    }

    /** Returns the style that was asked for. Otherwise text is spoken unless people read it, since programs may. */
    public TextStyle or(boolean forPeople) {
        return style != null ? style : forPeople ? TextStyle.WRITTEN : TextStyle.SPOKEN;
    }
}
