package org.sonorant.internal.revision;

import java.util.List;
import org.sonorant.Word;
import org.sonorant.internal.task.WrittenWords;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.Token;

/**
 * How an utterance joins its neighbours. Revisions are made apart from each other, so the finals decide whether a sentence
 * goes on from one to the next, and both revisions obey.
 *
 * @param before the sentence that the final before left open
 * @param after the one that this final leaves open
 */
public record Seams(OpenSentence before, OpenSentence after) {
    /** Writes a revision's words, in their drafts if these are a model's that punctuates. */
    List<Word> write(List<Heard> heard, TextWriter writer, boolean drafted) {
        List<Word> words = heard.stream().map(Heard::word).toList();
        List<Token> tokens = WrittenWords.tokens(words);
        Ending ending = after.words().isEmpty() ? Ending.FINAL : Ending.MID_SENTENCE;
        return WrittenWords.of(
                drafted
                        ? writer.write(tokens, heard.stream().map(Heard::draft).toList(), before, ending)
                        : writer.write(tokens, before, ending),
                words);
    }
}
