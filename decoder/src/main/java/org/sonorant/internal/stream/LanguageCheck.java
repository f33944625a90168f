package org.sonorant.internal.stream;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.sonorant.Word;

/**
 * Notices speech in another language, which comes out as English words that the model has no confidence in. Hard English
 * does that too for a sentence, so the less has been said, the lower the confidence must be.
 */
final class LanguageCheck {
    static final String WARNING =
            "this may not be English, or is too unclear to be understood; most of its words are likely to be wrong";

    private static final double LEAST_SECONDS = 4;
    private static final double LIMIT_AT_FIRST = 0.27;
    private static final double ENOUGH_SECONDS = 16;
    private static final double LIMIT_AT_LAST = 0.45;
    // Older speech fades, as the language may change.
    private static final double MEMORY_SECONDS = 30;

    private double seconds;
    private double confidence;
    private boolean hasWarned;

    /** Takes a final's words, and returns true once for the stream if it is time to warn. */
    boolean isDueAfter(List<Word> words) {
        for (Word word : words) {
            double length = word.endSeconds() - word.startSeconds();
            confidence += (word.confidence() - confidence) * length / (seconds + length);
            seconds = Math.min(MEMORY_SECONDS, seconds + length);
        }
        double heard = Math.min(1, (seconds - LEAST_SECONDS) / (ENOUGH_SECONDS - LEAST_SECONDS));
        boolean due =
                !hasWarned && heard >= 0 && confidence < LIMIT_AT_FIRST + heard * (LIMIT_AT_LAST - LIMIT_AT_FIRST);
        hasWarned |= due;
        return due;
    }

    void save(DataOutput out) throws IOException {
        out.writeDouble(seconds);
        out.writeDouble(confidence);
        out.writeBoolean(hasWarned);
    }

    void restore(DataInput in) throws IOException {
        seconds = in.readDouble();
        confidence = in.readDouble();
        hasWarned = in.readBoolean();
    }
}
