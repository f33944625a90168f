package org.sonorant;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A finished utterance.
 *
 * @param stream the name of the stream
 * @param utterance counts from 0 in the stream
 * @param audioSeconds how much audio it took to know this
 * @param words at least one
 */
public record FinalResult(String stream, long utterance, double audioSeconds, List<Word> words) {
    /** Keeps its own copy of the words. */
    public FinalResult {
        words = List.copyOf(words);
    }

    /** Returns the words, with a space between them. */
    public String text() {
        return words.stream().map(Word::text).collect(Collectors.joining(" "));
    }
}
