package org.sonorant.internal.revision;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sonorant.FinalResult;
import org.sonorant.Word;
import org.sonorant.internal.task.Redaction;
import org.sonorant.internal.task.WrittenWords;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.OpenSentence;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.WordDraft;

/**
 * How an utterance joins its neighbours. Revisions are made apart from each other, so the finals decide whether a sentence
 * goes on from one to the next, and both revisions obey. They also decide who speaks, as a label is never taken back.
 *
 * @param spoken the final's words before any were hidden
 * @param before the sentence that the final before left open
 * @param after the one that this final leaves open
 * @param redaction how its numbers are hidden, if they are
 */
public record Seams(List<Word> spoken, OpenSentence before, OpenSentence after, Optional<Redaction> redaction) {
    /** Returns a final with a revision's words, in their drafts if these are a model's that punctuates. */
    FinalResult revise(FinalResult result, List<Heard> heard, TextWriter writer, boolean drafted) {
        List<Word> labelled = heard.stream()
                .map(each -> each.word().withSpeaker(speakerAt(each.word())))
                .toList();
        List<Word> words = redaction
                .map(hiding -> hiding.ofRevision(labelled, result.words()))
                .orElse(labelled);
        // A draft holds its number's digits.
        Optional<List<WordDraft>> drafts =
                Optional.of(heard.stream().map(Heard::draft).toList()).filter(any -> drafted && words.equals(labelled));
        Ending ending = after.words().isEmpty() ? Ending.FINAL : Ending.MID_SENTENCE;
        WrittenWords.Written written = WrittenWords.write(writer, words, drafts, before, ending);
        return FinalResult.builder(result.stream(), result.utterance(), result.audioSeconds(), words)
                .writtenWords((redaction.isPresent() ? written.withoutDigits() : written).words())
                .build();
    }

    /** Returns the speaker of the final's word that lies nearest. */
    private int speakerAt(Word word) {
        double middle = (word.startSeconds() + word.endSeconds()) / 2;
        return Collections.min(
                        spoken,
                        Comparator.comparingDouble(
                                own -> Math.max(own.startSeconds() - middle, middle - own.endSeconds())))
                .speaker();
    }
}
