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
    private static final double GAIN_OF_SENTENCE_END = 2;
    private static final double GAIN_OF_COMMA = 0.6;
    private static final double PRICE_OF_PARTING_A_TITLE = 5;
    private static final double SHORTEST_READABLE_SECONDS = 0.6;
    private static final int CHARACTERS_WORTH_A_MARK = 10;
    private static final double ALWAYS_BREAK_SECONDS = 1;

    /** Cuts an utterance into few, even cues that end at its sentences and pauses. A word longer than a line gets a cue to itself. */
    static List<Cue> of(List<Token> words) {
        double[] prices = new double[words.size() + 1];
        int[] starts = new int[prices.length];
        for (int end = 1; end < prices.length; end++) {
            prices[end] = Double.POSITIVE_INFINITY;
            for (int start = end - 1; start >= 0 && (start == end - 1 || fits(words.subList(start, end))); start--) {
                double empty = 1 - (double) length(words.subList(start, end)) / (2 * LINE_LENGTH);
                double pause = start == 0 ? 0 : Math.min(LONGEST_COUNTED_PAUSE, pauseBefore(words, start));
                double price = prices[start]
                        + 1
                        + PRICE_OF_EMPTY * empty * empty
                        - GAIN_PER_SECOND_OF_PAUSE * pause
                        - gainOfEnd(words.subList(start, end));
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

    /** A sentence that would only flash up shares its cue with another. */
    private static double gainOfEnd(List<Token> words) {
        Token last = words.get(words.size() - 1);
        if (Token.isTitle(last.text())) {
            return -PRICE_OF_PARTING_A_TITLE;
        }
        if (last.endSeconds() - words.get(0).startSeconds() < SHORTEST_READABLE_SECONDS) {
            return 0;
        }
        return Token.endsSentence(last.text())
                ? GAIN_OF_SENTENCE_END
                : last.text().endsWith(",") ? GAIN_OF_COMMA : 0;
    }

    private static boolean fits(List<Token> words) {
        return words.get(words.size() - 1).endSeconds() - words.get(0).startSeconds() <= LONGEST_SECONDS
                && pauseBefore(words, 1) < ALWAYS_BREAK_SECONDS
                && !words.get(0).text().endsWith("\n")
                && lineBreak(words) > 0;
    }

    private static List<String> lines(List<Token> words) {
        int split = words.size() == 1 ? 1 : lineBreak(words);
        return Stream.of(words.subList(0, split), words.subList(split, words.size()))
                .filter(line -> !line.isEmpty())
                .map(line -> line.stream().map(word -> word.text().strip()).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Returns how many words go on the first line, or 0 if two lines can't hold them. A pause or a mark is worth some evenness. */
    private static int lineBreak(List<Token> words) {
        if (length(words) <= LINE_LENGTH) {
            return words.size();
        }
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int split = 1; split < words.size(); split++) {
            int longer = Math.max(length(words.subList(0, split)), length(words.subList(split, words.size())));
            String before = words.get(split - 1).text();
            boolean marked = Token.endsSentence(before) || before.endsWith(",");
            double price = longer
                    - LINE_LENGTH * pauseBefore(words, split)
                    - (marked ? CHARACTERS_WORTH_A_MARK : 0)
                    + (Token.isTitle(before) ? LINE_LENGTH : 0);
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
