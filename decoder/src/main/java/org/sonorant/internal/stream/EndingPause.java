package org.sonorant.internal.stream;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * Says how long a pause must be to end the utterance (semantic endpointing): short where the language model and the
 * tagger agree that the sentence is over, longer where they are unsure, and longest where it plainly is not.
 */
final class EndingPause {
    // Of the usual pause. These and the limits below were chosen on the pauses of the dev sets.
    private static final double AFTER_SENTENCE = 0.48;
    private static final double INSIDE_SENTENCE = 2.1;
    private static final double UNSURE = 1.37;
    // People wait a second between a telephone number's groups.
    private static final double INSIDE_NUMBER = 2.6;
    private static final double LEAST_TAGGER_FOR_END = 0.8;
    private static final double LEAST_LANGUAGE_MODEL_FOR_END = 0.03;
    private static final double MOST_TAGGER_FOR_INSIDE = 0.3;

    /** The probabilities that a sentence ends with the words so far. The tagger may have no opinion. */
    record Opinions(OptionalDouble tagger, double languageModel, boolean insideNumber) {
        static final Opinions NONE = new Opinions(OptionalDouble.empty(), 0, false);
    }

    private final int usualFrames;
    private final Supplier<Opinions> opinions;
    private long judgedWords = -1;
    private int judgedFrames;

    EndingPause(int usualFrames, Supplier<Opinions> opinions) {
        this.usualFrames = usualFrames;
        this.opinions = opinions;
    }

    /**
     * Returns the frames that the present pause needs.
     *
     * @param words a number that changes whenever the words before the pause do
     * @param newest whether no later frame is known yet. A short pause counts only then, as speech may go on in the chunk
     */
    int frames(int pauseFrames, long words, boolean newest) {
        if (pauseFrames < (newest ? (int) (AFTER_SENTENCE * usualFrames) : usualFrames)) {
            return usualFrames;
        }
        if (words != judgedWords) {
            judgedWords = words;
            judgedFrames = (int) (share(opinions.get()) * usualFrames);
        }
        return judgedFrames;
    }

    /** Forgets the utterance. */
    void restart() {
        judgedWords = -1;
    }

    private static double share(Opinions opinions) {
        if (opinions.tagger().isEmpty()) {
            return opinions.insideNumber() ? INSIDE_NUMBER : 1;
        }
        double tagger = opinions.tagger().getAsDouble();
        if (tagger >= LEAST_TAGGER_FOR_END && opinions.languageModel() >= LEAST_LANGUAGE_MODEL_FOR_END) {
            return AFTER_SENTENCE;
        }
        return tagger <= MOST_TAGGER_FOR_INSIDE ? INSIDE_SENTENCE : UNSURE;
    }
}
