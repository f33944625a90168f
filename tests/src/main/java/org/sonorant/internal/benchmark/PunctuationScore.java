package org.sonorant.internal.benchmark;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.written.Ending;
import org.sonorant.internal.written.TextWriter;
import org.sonorant.internal.written.Token;

/**
 * Takes edited lines to spoken words and back, and counts where the marks and capitals agree. Only ".", "?" and "!" end
 * a sentence and only "," is a comma. A line's last mark and its first capital are not counted.
 */
public final class PunctuationScore {
    private static final Pattern SEPARATOR = Pattern.compile("\\s+(?![.,?!;:]+(\\s|$))|--|—|(?<=\\p{L})-(?=\\p{L})");
    private static final Pattern LAST_MARKS = Pattern.compile("[^\\p{L}\\d]*$");
    private static final Pattern ABBREVIATION =
            Pattern.compile("\\W*(Mrs?|Ms|Dr|St|Mt|Jr|vs|[A-HJ-Z]|(\\p{L}\\.)+\\p{L})\\.");

    /** How often something was found rightly, how often at all, and how often it was there. */
    public static final class Counts {
        private int right;
        private int found;
        private int there;

        public double f1() {
            return 200.0 * right / (found + there);
        }

        private void add(boolean isFound, boolean isThere) {
            right += isFound && isThere ? 1 : 0;
            found += isFound ? 1 : 0;
            there += isThere ? 1 : 0;
        }
    }

    public final Counts ends = new Counts();
    public final Counts commas = new Counts();
    public final Counts capitals = new Counts();

    /** Of utterances that a pause cuts off at a sentence's end, and inside one, those that get a closing mark. */
    public Share closedAtEnds = new Share(0, 0);

    public Share closedInside = new Share(0, 0);

    private final Random random = new Random(1);
    private final List<String> earlierWords = new ArrayList<>();
    private final double errorShare;
    private final TextWriter writer;
    private final TextNormalizer normalizer;

    /** Takes the share of the words that are replaced by others of the text, as a recogniser's errors. */
    public PunctuationScore(TextWriter writer, TextNormalizer normalizer, double errorShare) {
        this.errorShare = errorShare;
        this.writer = writer;
        this.normalizer = normalizer;
    }

    public void add(String line) {
        List<String> spoken = new ArrayList<>();
        List<Token> edited = new ArrayList<>();
        for (String token : SEPARATOR.split(line)) {
            int start = spoken.size();
            // A lower-case word beside it lets the normaliser see that a token is in capitals.
            List<String> words = normalizer.words("so " + token);
            spoken.addAll(words.subList(1, words.size()));
            if (spoken.size() > start) {
                edited.add(new Token(
                        ABBREVIATION.matcher(token).matches() ? token.replace(".", "") : token, start, spoken.size()));
            }
        }
        earlierWords.addAll(spoken);
        spoken.replaceAll(word ->
                random.nextDouble() < errorShare ? earlierWords.get(random.nextInt(earlierWords.size())) : word);
        Labels truth = new Labels(edited, spoken.size());
        closedAtEnds = cut(spoken, word -> truth.endsBefore[word], closedAtEnds);
        // Speakers breathe at a comma about as often as elsewhere in a sentence.
        boolean atComma = random.nextBoolean();
        closedInside = cut(spoken, word -> !truth.endsBefore[word] && truth.commaBefore[word] == atComma, closedInside);
        Labels guess = new Labels(
                writer.writeUntimed(spoken, new BitSet(), Ending.FINAL).tokens(), spoken.size());
        for (int word = 1; word < spoken.size(); word++) {
            ends.add(guess.endsBefore[word], truth.endsBefore[word]);
            commas.add(guess.commaBefore[word], truth.commaBefore[word]);
            capitals.add(guess.capital[word], truth.capital[word]);
        }
    }

    /** Ends the utterance before one of some words, if there is any, and counts whether that closes the sentence. */
    private Share cut(List<String> spoken, IntPredicate before, Share closed) {
        int[] places = IntStream.range(1, spoken.size()).filter(before).toArray();
        if (places.length == 0) {
            return closed;
        }
        List<String> utterance = spoken.subList(0, places[random.nextInt(places.length)]);
        String written =
                writer.writeUntimed(utterance, new BitSet(), Ending.PAUSE).text();
        return closed.plus(Token.endsSentence(written));
    }

    /** What tokens say of each spoken word. Their times are the indices of their words. */
    private static final class Labels {
        final boolean[] endsBefore;
        final boolean[] commaBefore;
        final boolean[] capital;

        Labels(List<Token> tokens, int words) {
            endsBefore = new boolean[words + 1];
            commaBefore = new boolean[words + 1];
            capital = new boolean[words + 1];
            for (Token token : tokens) {
                String marks = LAST_MARKS
                        .matcher(token.text())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group();
                int end = (int) token.endSeconds();
                commaBefore[end] = marks.contains(",");
                endsBefore[end] = !commaBefore[end] && marks.matches(".*[.?!].*");
                capital[(int) token.startSeconds()] = token.text().matches("\\W*\\p{L}*\\p{Lu}.*");
            }
        }
    }
}
