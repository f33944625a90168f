package org.sonorant.internal.task;

import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.Token;

/** Takes a result's words to a writer, and its tokens back. */
public final class WrittenWords {
    private WrittenWords() {}

    public static List<Token> tokens(List<Word> words) {
        return words.stream()
                .map(word -> new Token(word.text(), word.startSeconds(), word.endSeconds()))
                .toList();
    }

    /** Returns what was written for some spoken words, each token with the lowest confidence of its own. */
    public static List<Word> of(TextWriter.Written written, List<Word> spoken) {
        return written.tokens().stream()
                .map(token ->
                        new Word(token.text(), token.startSeconds(), token.endSeconds(), confidence(token, spoken)))
                .toList();
    }

    private static double confidence(Token token, List<Word> words) {
        double lowest = 1;
        for (Word word : words) {
            if (word.startSeconds() >= token.startSeconds() && word.endSeconds() <= token.endSeconds()) {
                lowest = Math.min(lowest, word.confidence());
            }
        }
        return lowest;
    }
}
