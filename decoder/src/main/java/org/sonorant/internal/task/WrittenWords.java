package org.sonorant.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sonorant.Word;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.Token;
import org.sonorant.internal.written.WordDraft;

/** Takes a result's words to a writer, and its tokens back. */
public final class WrittenWords {
    /** The written words of an utterance, and the sentence that it leaves open. */
    public record Written(List<Word> words, OpenSentence open) {
        public Written withoutDigits() {
            return new Written(
                    words.stream()
                            .map(word -> word.withText(Redaction.ofWritten(word.text())))
                            .toList(),
                    open);
        }
    }

    private WrittenWords() {}

    public static List<Token> tokens(List<Word> words) {
        return words.stream()
                .map(word -> new Token(word.text(), word.startSeconds(), word.endSeconds()))
                .toList();
    }

    /**
     * Writes an utterance, each token with the speaker and the lowest confidence of its own words. A change of speaker
     * ends the sentence.
     *
     * @param drafts a model's spellings and marks for each word, if it gives any
     */
    public static Written write(
            TextWriter writer, List<Word> words, Optional<List<WordDraft>> drafts, OpenSentence before, Ending ending) {
        List<Word> written = new ArrayList<>();
        OpenSentence open = before;
        for (int start = 0, end = 1; end <= words.size(); end++) {
            if (end == words.size()
                    || words.get(end).speaker() != words.get(start).speaker()) {
                List<Word> turn = words.subList(start, end);
                Ending own = end == words.size() ? ending : Ending.FINAL;
                TextWriter.Written text = drafts.isPresent()
                        ? writer.write(tokens(turn), drafts.get().subList(start, end), open, own)
                        : writer.write(tokens(turn), open, own);
                for (Token token : text.tokens()) {
                    written.add(new Word(
                            token.text(),
                            token.startSeconds(),
                            token.endSeconds(),
                            confidence(token, turn),
                            turn.get(0).speaker()));
                }
                open = end == words.size() ? text.open() : OpenSentence.NONE;
                start = end;
            }
        }
        return new Written(written, open);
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
