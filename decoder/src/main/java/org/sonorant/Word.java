package org.sonorant;

/**
 * A word that will not change.
 *
 * @param text the word in lower case, unless it is one of {@link FinalResult#writtenWords}
 * @param startSeconds its start, from the stream's first sample
 * @param endSeconds its end
 * @param confidence the probability that it is right
 * @param speaker who said it, counted from 1 in order of appearance. It is 0 unless this is a word of a final or a
 *     revision, and {@linkplain RecognizerOptions#withSpeakers speakers} were asked for
 */
public record Word(String text, double startSeconds, double endSeconds, double confidence, int speaker) {
    /** Makes a word whose speaker is unknown. */
    public Word(String text, double startSeconds, double endSeconds, double confidence) {
        this(text, startSeconds, endSeconds, confidence, 0);
    }

    public Word withText(String other) {
        return new Word(other, startSeconds, endSeconds, confidence, speaker);
    }

    public Word withSpeaker(int number) {
        return new Word(text, startSeconds, endSeconds, confidence, number);
    }
}
