package org.sonorant.internal.transcriber;

/**
 * The calibration of one kind of model: logistic regressions that say how far to believe it beside the first pass.
 *
 * @param agreed for the confidence of a word that both passes heard
 * @param alone for that of a word that only this model heard
 */
public record Trust(DisputeWeights dispute, ConfidenceWeights agreed, ConfidenceWeights alone) {
    /**
     * Weights for the log odds that the model's words are better than the first pass's, in a place where they differ.
     * Nats and counts are weighed by their logarithms.
     *
     * @param oneSided is added where one of the passes has no word
     * @param number is added where a number is at stake
     * @param own of the model's own evidence
     * @param firstPass of the log odds of the first pass's least confident word there
     * @param contested of how many words the first pass has there
     * @param unknown is added if the lexicon lacks one of the model's words
     */
    public record DisputeWeights(
            Acoustic always,
            Acoustic oneSided,
            Acoustic number,
            double own,
            double firstPass,
            double contested,
            double unknown) {}

    /** A bias, and the weight of how much better the model's words fit the first pass's acoustic model. */
    public record Acoustic(double bias, double weight) {
        public double logOdds(double gain) {
            return bias + weight * gain;
        }
    }

    /** Weights of the log odds that each pass gives a word. */
    public record ConfidenceWeights(double bias, double own, double firstPass) {}
}
