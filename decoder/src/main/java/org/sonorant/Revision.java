package org.sonorant;

import java.util.List;

/**
 * The second pass's word on an utterance. With a {@linkplain Recognizer#withRefiner refiner}, each final is followed by
 * exactly one, in the order of the finals.
 *
 * @param stream the name of the stream
 * @param utterance the number of the final that it replaces
 * @param audioSeconds that of the final
 * @param words at least one, in spoken form
 * @param writtenWords the words as people write them, as in {@link FinalResult#writtenWords}
 * @param outcome whose words these are
 */
public record Revision(
        String stream,
        long utterance,
        double audioSeconds,
        List<Word> words,
        List<Word> writtenWords,
        Outcome outcome) {
    /** What became of a final. */
    public enum Outcome {
        /** The words are the second pass's, which may agree with the final. */
        REVISED,
        /** It repeats the final, as the second pass had nothing better. */
        KEPT,
        /** It repeats the final, as the second pass had fallen behind live audio. */
        SKIPPED
    }

    /** Keeps its own copies of the lists. */
    public Revision {
        words = List.copyOf(words);
        writtenWords = List.copyOf(writtenWords);
    }

    /** Makes a revision with the words of a result. */
    public Revision(FinalResult result, Outcome outcome) {
        this(
                result.stream(),
                result.utterance(),
                result.audioSeconds(),
                result.words(),
                result.writtenWords(),
                outcome);
    }

    /** Returns the words, with a space between them. */
    public String text() {
        return asFinal().text();
    }

    /** Returns the text for people to read, with capitals, punctuation and numerals. */
    public String written() {
        return asFinal().written();
    }

    /** Returns its words for code that takes finals. Tags, alternatives and spots stay with the real final. */
    public FinalResult asFinal() {
        return new FinalResult(stream, utterance, audioSeconds, words).withWrittenWords(writtenWords);
    }
}
