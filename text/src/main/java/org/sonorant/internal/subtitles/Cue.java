package org.sonorant.internal.subtitles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonorant.internal.written.Token;

/** What a subtitle shows at once: one or two lines. */
record Cue(double startSeconds, double endSeconds, List<String> lines) {
    static final int LINE_LENGTH = 42;

    private static final double LONGEST_SECONDS = 7;
    // Prices of a layout, in units of one cue.
    private static final double GAIN_PER_SECOND_OF_PAUSE = 4;
    private static final double LONGEST_COUNTED_PAUSE = 0.5;
    private static final double PRICE_OF_EMPTY = 0.6;
    private static final double ALWAYS_BREAK_SECONDS = 1;

    /** Cuts an utterance into few, even cues that end at its pauses. A word longer than a line gets a cue to itself. */
    static List<Cue> of(List<Token> words) {
        double[] prices = new double[words.size() + 1];
        int[] starts = new int[prices.length];
        for (int end = 1; end < prices.length; end++) {
            prices[end] = Double.POSITIVE_INFINITY;
            for (int start = end - 1; start >= 0 && (start == end - 1 || fits(words.subList(start, end))); start--) {
                double empty = 1 - (double) length(words.subList(start, end)) / (2 * LINE_LENGTH);
                double pause = start == 0 ? 0 : Math.min(LONGEST_COUNTED_PAUSE, pauseBefore(words, start));
                double price = prices[start] + 1 + PRICE_OF_EMPTY * empty * empty - GAIN_PER_SECOND_OF_PAUSE * pause;
                if (price < prices[end]) {
                    prices[end] = price;
                    starts[end] = start;
                }
            }
        }
        List<Cue> cues = new ArrayList<>();
        for (int end = words.size(); end > 0; end = starts[end]) {
            List<Token> own = words.subList(starts[end], end);
            cues.add(new Cue(own.get(0).startSeconds(), own.get(own.size() - 1).endSeconds(), lines(own)));
        }
        Collections.reverse(cues);
        return cues;
    }

    private static boolean fits(List<Token> words) {
        return words.get(words.size() - 1).endSeconds() - words.get(0).startSeconds() <= LONGEST_SECONDS
                && pauseBefore(words, 1) < ALWAYS_BREAK_SECONDS
                && lineBreak(words) > 0;
    }

    private static List<String> lines(List<Token> words) {
        int split = words.size() == 1 ? 1 : lineBreak(words);
        return Stream.of(words.subList(0, split), words.subList(split, words.size()))
                .filter(line -> !line.isEmpty())
                .map(line -> line.stream().map(Token::text).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Returns how many words go on the first line, or 0 if two lines can't hold them. A pause is worth some evenness. */
    private static int lineBreak(List<Token> words) {
        if (length(words) <= LINE_LENGTH) {
            return words.size();
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int split = 1; split < words.size(); split++) {
            int longer = Math.max(length(words.subList(0, split)), length(words.subList(split, words.size())));
            double price = longer - LINE_LENGTH * pauseBefore(words, split);
            if (longer <= LINE_LENGTH && price < least) {
                least = price;
                best = split;
            }
        }
        return best;
    }

    private static double pauseBefore(List<Token> words, int index) {
        return words.get(index).startSeconds() - words.get(index - 1).endSeconds();
    }

    private static int length(List<Token> words) {
        return words.stream().mapToInt(word -> word.text().length() + 1).sum() - 1;
    }
}
