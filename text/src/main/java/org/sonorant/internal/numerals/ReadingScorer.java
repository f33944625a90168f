package org.sonorant.internal.numerals;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A log-linear model that weighs the readings of some words against each other, and against the words themselves, by
 * their form and by the words on both sides.
 */
public record ReadingScorer(Map<String, Float> weights) {
    private static final int WORDS_BEFORE = 7;
    private static final int WORDS_AFTER = 5;
    private static final Pattern DIGIT = Pattern.compile("\\d");

    /** Loaded when the first number is in doubt. */
    private static final class English {
        static final ReadingScorer MODEL = read();

        private static ReadingScorer read() {
            try (InputStream in = Objects.requireNonNull(ReadingScorer.class.getResourceAsStream("readings.tsv"))) {
                Map<String, Float> weights = new HashMap<>();
                new String(in.readAllBytes(), UTF_8).lines().forEach(line -> {
                    int tab = line.indexOf('\t');
                    weights.put(line.substring(0, tab), Float.valueOf(line.substring(tab + 1)));
                });
                return new ReadingScorer(weights);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    static ReadingScorer english() {
        return English.MODEL;
    }

    /** Takes the {@link #features} of each reading. What the probabilities lack of 1 is that of the words themselves. */
    public double[] probabilities(List<List<String>> readings) {
        double[] odds = readings.stream()
                .mapToDouble(features -> Math.exp(features.stream()
                        .mapToDouble(feature -> weights.getOrDefault(feature, 0f))
                        .sum()))
                .toArray();
        double total = 1 + Arrays.stream(odds).sum();
        return Arrays.stream(odds).map(own -> own / total).toArray();
    }

    public static List<String> features(Numeral reading, List<String> spoken) {
        Words words = new Words(spoken, spoken.size());
        int start = reading.start();
        int end = reading.end();
        String digits = reading.text().replaceAll("\\D", "");
        String shape = DIGIT.matcher(reading.text().replaceAll("\\p{L}+", "a")).replaceAll("0");
        String before = kindOf(words.at(start - 1));
        String after = kindOf(words.at(end));
        Set<String> features = new LinkedHashSet<>(List.of(
                "",
                "shape " + shape,
                "digits " + digits,
                "starts " + shape + " " + digits.substring(0, Math.min(2, digits.length())),
                "ends " + shape + " " + digits.substring(Math.max(0, digits.length() - 2)),
                "first " + words.at(start),
                "opens " + words.at(start) + " " + words.at(start + 1),
                "last " + words.at(end - 1),
                "-1 " + before,
                "-2 " + kindOf(words.at(start - 2)),
                "-2-1 " + kindOf(words.at(start - 2)) + " " + before,
                "+1 " + after,
                "+2 " + kindOf(words.at(end + 1)),
                "+1+2 " + after + " " + kindOf(words.at(end + 1)),
                "-1+1 " + before + " " + after,
                "-1 first " + before + " " + words.at(start),
                "last +1 " + words.at(end - 1) + " " + after,
                "plural " + words.isPlural(end) + " " + words.isPlural(end + 1),
                "plural last " + words.isPlural(end) + " " + words.at(end - 1),
                "counted " + Units.followsAmount(words, end) + " " + Units.followsAmount(words, end - 1)));
        for (int at = Math.max(0, start - WORDS_BEFORE); at < Math.min(spoken.size(), end + WORDS_AFTER); at++) {
            if (at < start || at >= end) {
                features.add((at < start ? "before " : "after ") + kindOf(spoken.get(at)));
                features.add("near "
                        + spoken.get(at).substring(0, Math.min(5, spoken.get(at).length())));
            }
        }
        return features.stream().map(feature -> reading.kind() + " " + feature).toList();
    }

    private static String kindOf(String word) {
        return Cardinals.isNumberWord(word) ? "#" : Dates.isNameOfDayOrMonth(word) ? "@" : word;
    }
}
