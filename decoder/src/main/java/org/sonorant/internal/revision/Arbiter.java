package org.sonorant.internal.revision;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.sonorant.Word;
import org.sonorant.internal.bundle.Calibration;
import org.sonorant.internal.transcriber.Trust;

/** Decides each {@link Dispute} by its evidence, and gives each word the probability that it is right. */
record Arbiter(Trust trust, ExcerptAligner aligner, List<Word> firstPass, Excerpt excerpt, Predicate<String> isKnown) {
    // Of an N-best list's texts, beside the model's own score.
    private static final double ACOUSTIC_WEIGHT = 0.04;
    private static final double AGREEMENT_WEIGHT = 1;
    private static final double SUREST = 0.999;
    // More say no more, and words that can't be aligned or spelled lose by infinitely many.
    private static final double MOST_NATS = 200;
    // The first pass chose its words by this very score, so a right correction loses too. One that loses more has left
    // speech out, or made some up, unless the first pass's words are nonsense.
    private static final double MOST_LOSS = 100;

    /** Ranks the texts of an N-best list. The first pass errs in other places, so it gets a vote. */
    double rank(ExcerptAligner.Aligned text, double logProbability) {
        double overruled = Dispute.between(text.words(), firstPass).stream()
                .flatMap(dispute -> dispute.firstPass().stream())
                .mapToDouble(Word::confidence)
                .sum();
        return logProbability + ACOUSTIC_WEIGHT * text.score() - AGREEMENT_WEIGHT * overruled;
    }

    /** Returns the words that win, or nothing if the second pass has won no word. */
    Optional<List<Heard>> decide(List<Heard> aligned, Optional<ToDoubleFunction<List<String>>> scorer) {
        List<Heard> words = aligned;
        List<Dispute> disputes = Dispute.between(aligned, firstPass);
        double own = disputes.isEmpty()
                ? 0
                : scorer.map(model -> model.applyAsDouble(Heard.texts(aligned))).orElse(0.0);
        // From the end, so that the places of the others stay.
        for (int index = disputes.size() - 1; index >= 0; index--) {
            Dispute dispute = disputes.get(index);
            List<Heard> conceded = dispute.conceded(aligned);
            // A model that can't score the first pass's words says only how sure it is of its own.
            double lead = scorer.map(model -> own - model.applyAsDouble(Heard.texts(conceded)))
                    .orElseGet(() -> logProbability(dispute.in(aligned)));
            double gain = aligner.score(aligned) - aligner.score(conceded);
            if ((gain < -MOST_LOSS && !dispute.isDoubtful())
                    || isBeyondCut(dispute, aligned)
                    || logOddsOfSecondPass(dispute, aligned, lead, gain) < 0) {
                words = dispute.conceded(words);
            } else if (gain < -MOST_LOSS) {
                // Or the words around would be stretched over that speech.
                words = new ArrayList<>(words);
                words.addAll(
                        dispute.from(),
                        dispute.firstPass().stream().map(Heard::placeholder).toList());
            }
        }
        return aligner.align(words)
                .map(all -> all.words().stream()
                        .filter(word -> !word.isPlaceholder())
                        .map(this::withConfidence)
                        .toList())
                .filter(winners ->
                        winners.stream().anyMatch(word -> word.logProbability().isPresent()));
    }

    /** Where speech was cut between two words, a model guesses the one on the other side from its trace. */
    private boolean isBeyondCut(Dispute dispute, List<Heard> aligned) {
        return dispute.firstPass().isEmpty()
                && ((dispute.from() == 0 && excerpt.startsWith(firstPass.get(0)))
                        || (dispute.to() == aligned.size() && excerpt.endsWith(firstPass.get(firstPass.size() - 1))));
    }

    private double logOddsOfSecondPass(Dispute dispute, List<Heard> aligned, double lead, double gain) {
        Trust.DisputeWeights weights = trust.dispute();
        OptionalDouble least =
                dispute.firstPass().stream().mapToDouble(Word::confidence).min();
        boolean unknown = Heard.texts(dispute.in(aligned)).stream().anyMatch(word -> !isKnown.test(word));
        double acoustic = compressed(gain);
        return weights.always().logOdds(acoustic)
                + (dispute.isOneSided() ? weights.oneSided().logOdds(acoustic) : 0)
                + (dispute.touchesNumber(aligned) ? weights.number().logOdds(acoustic) : 0)
                + weights.own() * compressed(lead)
                + weights.firstPass() * logOdds(least.orElse(0.5))
                + weights.contested() * compressed(dispute.firstPass().size())
                + (unknown ? weights.unknown() : 0);
    }

    private Heard withConfidence(Heard word) {
        if (word.logProbability().isEmpty()) {
            return word;
        }
        OptionalDouble heard = firstPass.stream()
                .filter(word::agreesWith)
                .mapToDouble(Word::confidence)
                .max();
        Trust.ConfidenceWeights weights = heard.isPresent() ? trust.agreed() : trust.alone();
        return word.withConfidence(Calibration.logistic(weights.bias()
                + weights.own() * logOdds(Math.exp(word.logProbability().getAsDouble()))
                + weights.firstPass() * logOdds(heard.orElse(0.5))));
    }

    private static double logProbability(List<Heard> words) {
        return words.stream()
                .mapToDouble(word -> word.logProbability().orElse(0))
                .sum();
    }

    private static double compressed(double nats) {
        return Double.isNaN(nats) ? 0 : Math.copySign(Math.log1p(Math.min(MOST_NATS, Math.abs(nats))), nats);
    }

    private static double logOdds(double probability) {
        double bounded = Math.max(1 - SUREST, Math.min(SUREST, probability));
        return Math.log(bounded / (1 - bounded));
    }
}
