package org.sonorant.internal.revision;

import java.util.List;
import org.sonorant.Word;

/**
 * One of Whisper's texts, aligned, beside the first pass's words for the same audio.
 *
 * @param acousticGain how many nats better than those it fits the audio
 */
record Candidate(List<Term> terms, double logProbability, double acousticGain, List<Word> firstPass) {
    // These were tuned on the two dev sets.
    private static final double ACOUSTIC_WEIGHT = 0.1;
    private static final double AGREEMENT_WEIGHT = 0.5;
    private static final double MOST_LOSS_PER_WORD = 20;
    private static final double CONFIDENT = 0.9;
    private static final double MOST_OVERRULED = 0.5;

    /** Ranks the texts of one N-best list. The first pass has heard other things than Whisper, so it gets a vote. */
    double score() {
        return logProbability + ACOUSTIC_WEIGHT * acousticGain - AGREEMENT_WEIGHT * overruled();
    }

    boolean isCredible() {
        return fitsTheAudio() && !straysFromAConfidentFirstPass();
    }

    /** Returns the terms with the probability that each word is right. */
    List<Term> calibrated() {
        return terms.stream()
                .map(term -> term.withWords(term.words().stream()
                        .map(word -> new Word(
                                word.text(),
                                word.startSeconds(),
                                word.endSeconds(),
                                WordEvidence.of(word, term, firstPass).probability()))
                        .toList()))
                .toList();
    }

    /** Returns how many right words of the first pass it is expected to drop. */
    double overruled() {
        List<Word> words = Term.wordsOf(terms);
        return firstPass.stream()
                .filter(heard -> words.stream().noneMatch(word -> WordEvidence.agree(word, heard)))
                .mapToDouble(Word::confidence)
                .sum();
    }

    private boolean fitsTheAudio() {
        return -acousticGain <= MOST_LOSS_PER_WORD * firstPass.size();
    }

    private boolean straysFromAConfidentFirstPass() {
        double expectedRight = firstPass.stream().mapToDouble(Word::confidence).sum();
        return expectedRight > CONFIDENT * firstPass.size() && overruled() > MOST_OVERRULED * expectedRight;
    }
}
