package org.sonorant.internal.revision;

import java.util.List;
import java.util.OptionalDouble;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Calibration;

/**
 * One of Whisper's texts, aligned, beside the first pass's words for the same audio. The weights and limits here were
 * tuned with {@code whisper-base} on parts of the two dev sets.
 *
 * @param acousticGain how many nats better than those words it fits the audio
 */
record Candidate(List<Term> terms, double logProbability, double acousticGain, List<Word> firstPass) {
    private static final double ACOUSTIC_WEIGHT = 0.04;
    private static final double AGREEMENT_WEIGHT = 1;
    // The first pass chose its words by this very score, so even a right correction loses some.
    private static final double MOST_LOSS = 25;
    private static final double MOST_LOSS_PER_CHANGED_WORD = 7;
    private static final double CONFIDENT = 0.9;
    private static final double MOST_OVERRULED = 0.5;
    private static final double SUREST = 0.999;

    /** Ranks the texts of one N-best list. The first pass errs in other places than Whisper, so it gets a vote. */
    double score() {
        return logProbability + ACOUSTIC_WEIGHT * acousticGain - AGREEMENT_WEIGHT * expectedRight(overruled());
    }

    boolean isCredible() {
        List<Word> overruled = overruled();
        boolean fitsTheAudio = -acousticGain <= MOST_LOSS + MOST_LOSS_PER_CHANGED_WORD * overruled.size();
        boolean strays = expectedRight(firstPass) > CONFIDENT * firstPass.size()
                && expectedRight(overruled) > MOST_OVERRULED * expectedRight(firstPass);
        // Where the first pass took a noise for a word, Whisper makes up a phrase.
        boolean invents = overruled.size() == firstPass.size()
                && Term.spokenOf(terms).size() > firstPass.size()
                && acousticGain < 0;
        return fitsTheAudio && !strays && !invents;
    }

    /** Returns the terms with the probability that each word is right. */
    List<Term> calibrated() {
        return terms.stream()
                .map(term -> term.withWords(term.words().stream()
                        .map(word ->
                                new Word(word.text(), word.startSeconds(), word.endSeconds(), confidence(word, term)))
                        .toList()))
                .toList();
    }

    /** One logistic regression for words on which both passes agree, and one for the others. */
    private double confidence(Word word, Term term) {
        OptionalDouble heard = firstPass.stream()
                .filter(other -> agree(word, other))
                .mapToDouble(Word::confidence)
                .max();
        if (term.logProbability().isEmpty()) {
            // Only the first pass knows an added word.
            return heard.orElse(0);
        }
        double whisper = logOdds(Math.exp(term.logProbability().getAsDouble()));
        return Calibration.logistic(
                heard.isPresent() ? 1.3 + 0.6 * whisper + 0.4 * logOdds(heard.getAsDouble()) : 0.25 + 0.95 * whisper);
    }

    private List<Word> overruled() {
        List<Word> words = Term.wordsOf(terms);
        return firstPass.stream()
                .filter(heard -> words.stream().noneMatch(word -> agree(word, heard)))
                .toList();
    }

    private static double expectedRight(List<Word> words) {
        return words.stream().mapToDouble(Word::confidence).sum();
    }

    private static boolean agree(Word one, Word other) {
        return one.text().equals(other.text())
                && one.startSeconds() < other.endSeconds()
                && other.startSeconds() < one.endSeconds();
    }

    private static double logOdds(double probability) {
        double bounded = Math.max(1 - SUREST, Math.min(SUREST, probability));
        return Math.log(bounded / (1 - bounded));
    }
}
