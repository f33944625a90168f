package org.sonorant.internal.written;

import java.util.List;

/**
 * The sentence that an utterance left unfinished. It is all that writing remembers between utterances.
 *
 * @param words its last few, as they were written but without marks; none if the utterance ended its sentence
 * @param endSeconds when the last of them ended
 */
public record OpenSentence(List<String> words, double endSeconds) {
    public static final OpenSentence NONE = new OpenSentence(List.of(), 0);

    private static final int MOST_WORDS = 16;

    public OpenSentence {
        words = List.copyOf(words.subList(Math.max(0, words.size() - MOST_WORDS), words.size()));
    }
}
