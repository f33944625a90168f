package org.sonorant.internal.training.vocabulary;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.text.TextFile;

/**
 * The words of some texts that a lexicon lacks. A word counts once for each stretch of text that has it, because the
 * hero of one novel is less likely to be said again than a word that ten articles use once.
 */
public final class MissingWords {
    private static final int STRETCH_WORDS = 50_000;

    /** A sentence with more unknown words than one and this share is foreign, a formula or a list of names. */
    private static final double MOST_UNKNOWN_SHARE = 0.2;

    private static final Pattern NO_WORD = Pattern.compile(String.join(
            "|",
            "^.{1,2}(?:'s)?$|.{25}", // Symbols, the ends of broken words, and words that ran together.
            "^[a-z'&&[^aeiouy]]+$",
            "(.)\\1\\1",
            "^(?=[clxvi]+$)c{0,3}(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})$",
            "^(nbsp|quot|[mn]dash|[lr][sd]quo|href|(col|row)span|bgcolor|infobox|wikitable|jpe?g)$"));

    private static final class Tally {
        double score;
        int uses;
        int stretches;
        long lastStretch = -1;
    }

    private final Set<String> listed;
    private final TextNormalizer normalizer = new TextNormalizer(this::isWordInCapitals);
    private final Map<String, Tally> tallies = new HashMap<>();
    private final Map<String, Integer> usesInCapitals = new HashMap<>();
    private long wordsRead;

    public MissingWords(List<String> listed) {
        this.listed = new HashSet<>(listed);
    }

    /** Counts a text, which weighs by the square root of its length as it does in a language model's vocabulary. */
    public void read(Path file) throws IOException {
        long start = wordsRead;
        try (BufferedReader in = TextFile.open(file)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                normalizer.sentences(line).forEach(this::count);
            }
        }
        if (wordsRead == start) {
            throw new IOException(
                    file + ": the file has no words; give English text, a paragraph or a sentence a line");
        }
        double weight = 1 / Math.sqrt((double) (wordsRead - start));
        for (Tally tally : tallies.values()) {
            tally.score += weight * tally.stretches;
            tally.stretches = 0;
            tally.lastStretch = -1;
        }
    }

    /** Returns the words that were used at least so often and look like words, the most widespread first. */
    public List<String> ranked(int leastUses) {
        return tallies.entrySet().stream()
                .filter(entry -> entry.getValue().uses >= leastUses)
                // Once "Raf" was listed, "RAF" would be read as a word too.
                .filter(entry -> entry.getValue().uses > usesInCapitals.getOrDefault(entry.getKey(), 0))
                .filter(entry -> !NO_WORD.matcher(entry.getKey()).find())
                .sorted(Comparator.<Map.Entry<String, Tally>>comparingDouble(entry -> -entry.getValue().score)
                        .thenComparingInt(entry -> -entry.getValue().uses)
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getKey)
                .toList();
    }

    private void count(List<String> sentence) {
        wordsRead += sentence.size();
        List<String> unknown =
                sentence.stream().filter(word -> !listed.contains(word)).toList();
        if (unknown.size() > 1 + MOST_UNKNOWN_SHARE * sentence.size()) {
            return;
        }
        long stretch = wordsRead / STRETCH_WORDS;
        for (String word : unknown) {
            Tally tally = tallies.computeIfAbsent(word, first -> new Tally());
            tally.uses++;
            tally.stretches += tally.lastStretch == stretch ? 0 : 1;
            tally.lastStretch = stretch;
        }
    }

    private boolean isWordInCapitals(String word) {
        usesInCapitals.merge(word, 1, Integer::sum);
        return listed.contains(word);
    }
}
