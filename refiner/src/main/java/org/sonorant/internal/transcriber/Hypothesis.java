package org.sonorant.internal.transcriber;

import java.util.List;
import java.util.stream.Collectors;

/**
 * One way to write an utterance.
 *
 * @param words as they are written, with their punctuation
 * @param logProbability of all its tokens and of its end
 */
public record Hypothesis(List<Written> words, double logProbability) {
    /** What stands between two spaces, and the logarithm of the probability of its letters and digits. */
    public record Written(String text, double logProbability) {}

    public String text() {
        return words.stream().map(Written::text).collect(Collectors.joining(" "));
    }
}
