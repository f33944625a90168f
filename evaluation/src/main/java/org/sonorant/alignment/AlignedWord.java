package org.sonorant.alignment;

import java.util.List;
import org.sonorant.Word;

/**
 * A word of a transcript, with its times. Its confidence, and each phone's, says how well the sound fits it.
 *
 * @param word in spoken form: "21" becomes the two words "twenty" and "one"
 * @param phones each with its name as its text
 */
public record AlignedWord(Word word, List<Word> phones) {
    /** Keeps its own copy of the list. */
    public AlignedWord {
        phones = List.copyOf(phones);
    }
}
