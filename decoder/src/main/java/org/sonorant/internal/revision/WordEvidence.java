package org.sonorant.internal.revision;

import java.util.List;
import java.util.Optional;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Calibration;

/**
 * What speaks for a revised word, all as log odds.
 *
 * @param agreed whether the first pass has the same word at that time
 * @param firstPass the confidence of that word, or else of the surest that it has there
 * @param fit how well the word fits its frames
 */
record WordEvidence(boolean agreed, double whisper, double firstPass, double fit) {
    private static final double SUREST = 0.999;

    static WordEvidence of(Word word, Term term, List<Word> firstPass) {
        Optional<Word> same =
                firstPass.stream().filter(heard -> agree(word, heard)).findFirst();
        double confidence = same.map(Word::confidence).orElseGet(() -> firstPass.stream()
                .filter(heard -> overlap(word, heard))
                .mapToDouble(Word::confidence)
                .max()
                .orElse(0.5));
        // An added word has only the first pass's opinion.
        double whisper = Math.exp(term.logProbability().orElse(Math.log(confidence)));
        return new WordEvidence(same.isPresent(), logOdds(whisper), logOdds(confidence), logOdds(word.confidence()));
    }

    static boolean agree(Word one, Word other) {
        return one.text().equals(other.text()) && overlap(one, other);
    }

    /** A logistic regression for each case. */
    double probability() {
        return Calibration.logistic(
                agreed ? 2 + 0.4 * whisper + 0.4 * firstPass + 0 * fit : 0.5 * whisper - 0.2 * firstPass + 0.1 * fit);
    }

    private static boolean overlap(Word one, Word other) {
        return one.startSeconds() < other.endSeconds() && other.startSeconds() < one.endSeconds();
    }

    private static double logOdds(double probability) {
        double bounded = Math.max(1 - SUREST, Math.min(SUREST, probability));
        return Math.log(bounded / (1 - bounded));
    }
}
