package org.sonorant;

import java.util.List;

/**
 * The second pass's word on an utterance. With a {@linkplain Recognizer#withRefiner refiner}, each final is followed by
 * exactly one, in the order of the finals.
 *
 * @param asFinal its words, for code that takes finals. Tags, alternatives and spots stay with the real final
 * @param outcome whose words these are
 */
public record Revision(FinalResult asFinal, Outcome outcome) {
    /** What became of a final. */
    public enum Outcome {
        /** The words are the second pass's, which may agree with the final. */
        REVISED,
        /** It repeats the final, as the second pass had nothing better. */
        KEPT,
        /** It repeats the final, as the second pass had fallen behind live audio. */
        SKIPPED
    }

    /** Keeps only the words of a result. */
    public Revision {
        asFinal = FinalResult.builder(asFinal.stream(), asFinal.utterance(), asFinal.audioSeconds(), asFinal.words())
                .writtenWords(asFinal.writtenWords())
                .build();
    }

    /** Returns the name of the stream. */
    public String stream() {
        return asFinal.stream();
    }

    /** Returns the number of the final that it replaces. */
    public long utterance() {
        return asFinal.utterance();
    }

    /** Returns the time of that final. */
    public double audioSeconds() {
        return asFinal.audioSeconds();
    }

    /** Returns at least one word, in spoken form. */
    public List<Word> words() {
        return asFinal.words();
    }

    /** Returns the words as people write them, as {@link FinalResult#writtenWords} does. */
    public List<Word> writtenWords() {
        return asFinal.writtenWords();
    }

    /** Returns the words, with a space between them. */
    public String text() {
        return asFinal.text();
    }

    /** Returns the text for people to read, with capitals, punctuation and numerals. */
    public String written() {
        return asFinal.written();
    }
}
