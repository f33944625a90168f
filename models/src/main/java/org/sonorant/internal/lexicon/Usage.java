package org.sonorant.internal.lexicon;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How speakers use a word.
 *
 * @param odds for each pronunciation, its probability divided by that of the likeliest. Shares that sum to one would
 *     handicap a word for having several.
 * @param pauseProbability how likely a pause is after the word, if speech goes on
 */
public record Usage(double[] odds, double pauseProbability) {
    public Usage {
        boolean oddsFit = Arrays.stream(odds).allMatch(value -> value >= 0 && value <= 1)
                && Arrays.stream(odds).anyMatch(value -> value > 0);
        if (!oddsFit || !(pauseProbability > 0 && pauseProbability < 1)) {
            throw new IllegalArgumentException("a word's probabilities are out of range");
        }
    }

    static Usage even(int pronunciations, double pauseProbability) {
        double[] odds = new double[pronunciations];
        Arrays.fill(odds, 1);
        return new Usage(odds, pauseProbability);
    }

    /** Returns the pronunciations that have any odds, the likeliest first. */
    List<Integer> ranking() {
        return IntStream.range(0, odds.length)
                .filter(variant -> odds[variant] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(variant -> -odds[variant]))
                .toList();
    }
}
