package org.sonorant.internal.lexicon;

import org.sonorant.internal.format.BinaryReader;
import org.sonorant.internal.format.BinaryWriter;

/**
 * A lexicon's probabilities, as logarithms in one byte each. Zero everywhere leaves the search as it is.
 *
 * @param pronunciations for each pronunciation of each word, its log odds against the word's likeliest
 * @param pauses for each word, how far the log odds of a pause after it lie above the usual ones
 * @param usualPause the probability of a pause after any word
 */
record Weights(byte[] pronunciations, byte[] pauses, float usualPause) {
    private static final float STEPS_PER_NAT = 16;

    Weights {
        if (!(usualPause > 0 && usualPause < 1)) {
            throw new IllegalArgumentException("the probability of a pause is out of range");
        }
    }

    static Weights even(int pronunciations, int words) {
        return new Weights(new byte[pronunciations], new byte[words], 0.5f);
    }

    static Weights readFrom(BinaryReader in) {
        return new Weights(in.readBytes(), in.readBytes(), in.readFloat());
    }

    void writeTo(BinaryWriter out) {
        out.writeBytes(pronunciations);
        out.writeBytes(pauses);
        out.writeFloat(usualPause);
    }

    static byte encodeOdds(double odds) {
        return (byte) Math.max(Byte.MIN_VALUE, Math.min(Math.round(STEPS_PER_NAT * Math.log(odds)), Byte.MAX_VALUE));
    }

    static byte encodePause(double probability, double usual) {
        return encodeOdds(probability / (1 - probability) * (1 - usual) / usual);
    }

    float ofPause(int word) {
        return pauses[word] / STEPS_PER_NAT;
    }

    /** What a word gains in pauses it loses where speech runs on, so that its probability as a whole stays. */
    float ofPronunciation(int word, int pronunciation) {
        double runningOn = pauses[word] == 0 ? 0 : -Math.log(1 - usualPause + usualPause * Math.exp(ofPause(word)));
        return (float) (pronunciations[pronunciation] / STEPS_PER_NAT + runningOn);
    }
}
