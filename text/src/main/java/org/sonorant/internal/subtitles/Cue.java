package org.sonorant.internal.subtitles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.sonorant.internal.written.Token;

/** What a subtitle shows at once: a few lines. */
record Cue(double startSeconds, double endSeconds, List<String> lines) {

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
    static List<Cue> of(List<Token> words, CueShape shape) {
        double[] prices = new double[words.size() + 1];
        int[] starts = new int[prices.length];
        for (int end = 1; end < prices.length; end++) {
            prices[end] = Double.POSITIVE_INFINITY;
            for (int start = end - 1;
                    start >= 0 && (start == end - 1 || fits(words.subList(start, end), shape));
                    start--) {
                double empty = 1 - (double) length(words.subList(start, end)) / (shape.lines() * shape.lineLength());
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
            cues.add(whole(words.subList(starts[end], end), shape));
        }
        Collections.reverse(cues);
        return cues;
    }

    static Cue whole(List<Token> words, CueShape shape) {
        return new Cue(words.get(0).startSeconds(), words.get(words.size() - 1).endSeconds(), lines(words, shape));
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

    static boolean fits(List<Token> words, CueShape shape) {
        return words.get(words.size() - 1).endSeconds() - words.get(0).startSeconds() <= LONGEST_SECONDS
                && pauseBefore(words, 1) < ALWAYS_BREAK_SECONDS
                && !words.get(0).text().endsWith("\n")
                && breaks(words, shape).size() <= shape.lines()
                && words.stream().allMatch(word -> word.text().length() <= shape.lineLength());
    }

    private static List<String> lines(List<Token> words, CueShape shape) {
        List<List<Token>> lines = breaks(words, shape);
        if (lines.size() == 2) {
            int split = lineBreak(words, shape.lineLength());
            lines = split == 0 ? lines : List.of(words.subList(0, split), words.subList(split, words.size()));
        }
        return lines.stream()
                .map(line -> line.stream().map(word -> word.text().strip()).collect(Collectors.joining(" ")))
                .toList();
    }

    /** Fills each line in turn. */
    private static List<List<Token>> breaks(List<Token> words, CueShape shape) {
        List<List<Token>> lines = new ArrayList<>();
        for (int start = 0, end = 1; end <= words.size(); end++) {
            if (end == words.size() || length(words.subList(start, end + 1)) > shape.lineLength()) {
                lines.add(words.subList(start, end));
                start = end;
            }
        }
        return lines;
    }

    /** Returns how many words go on the first line, or 0 if two lines can't hold them. A pause or a mark is worth some evenness. */
    private static int lineBreak(List<Token> words, int lineLength) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int split = 1; split < words.size(); split++) {
            int longer = Math.max(length(words.subList(0, split)), length(words.subList(split, words.size())));
            String before = words.get(split - 1).text();
            boolean marked = Token.endsSentence(before) || before.endsWith(",");
            double price = longer
                    - lineLength * pauseBefore(words, split)
                    - (marked ? CHARACTERS_WORTH_A_MARK : 0)
                    + (Token.isTitle(before) ? lineLength : 0);
            if (longer <= lineLength && price < least) {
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
