package org.sonorant.internal.training.numerals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonorant.internal.numerals.ReadingScorer;

/**
 * Fits the {@link ReadingScorer} by AdaGrad. Its arguments are the file to write, tables of spoken and written sentences
 * ({@code .tsv}), and texts with a paragraph on each line.
 */
public final class ReadingTraining {
    // The tables are small, but only they have many of the rarer readings.
    private static final float TABLE_WEIGHT = 5;
    // Or years would teach that there is nothing else.
    private static final int MOST_OF_A_KIND_IN_A_TEXT = 700;
    private static final int LEAST_SEEN = 5;
    // One fit depends much on its sample of the texts and on their order.
    private static final int FITS = 5;
    private static final int EPOCHS = 8;
    private static final double STEP = 0.15;
    private static final double DECAY = 0.003;
    private static final double LEAST_WEIGHT = 0.15;
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=[a-z\\d][.?!]) (?=\\p{Lu})");
    private static final Pattern WORTH_READING =
            Pattern.compile("\\d|(may|march|minus|negative|point) (one|two|three|first|second)");

    private record Weighted(Lesson.Example example, float weight) {}

    private final Random random;
    private final List<Weighted> examples = new ArrayList<>();

    private ReadingTraining(int seed) {
        random = new Random(seed);
    }

    public static void main(String[] arguments) throws IOException {
        Map<String, Float> mean = new TreeMap<>();
        for (int seed = 1; seed <= FITS; seed++) {
            ReadingTraining training = new ReadingTraining(seed);
            for (String file : Arrays.asList(arguments).subList(1, arguments.length)) {
                List<String> lines = Files.readAllLines(Path.of(file));
                if (file.endsWith(".tsv")) {
                    training.addTable(lines);
                } else {
                    training.addText(lines);
                }
            }
            training.fit().weights().forEach((feature, weight) -> mean.merge(feature, weight / FITS, Float::sum));
        }
        Files.write(
                Path.of(arguments[0]),
                mean.entrySet().stream()
                        .filter(feature -> Math.abs(feature.getValue()) >= LEAST_WEIGHT)
                        .map(feature -> String.format(Locale.ROOT, "%s\t%.2f", feature.getKey(), feature.getValue()))
                        .toList());
    }

    private void addTable(List<String> lines) {
        for (String line : lines) {
            String[] cells = line.split("\t", 2);
            new Lesson(List.of(cells[0].split(" ")), cells[1])
                    .examples(false)
                    .forEach(example -> examples.add(new Weighted(example, TABLE_WEIGHT)));
        }
    }

    private void addText(List<String> paragraphs) {
        List<String> sentences = paragraphs.stream()
                .flatMap(SENTENCE_END::splitAsStream)
                .filter(WORTH_READING.asPredicate())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(sentences, random);
        Map<String, Integer> counts = new HashMap<>();
        for (String sentence : sentences) {
            for (Lesson.Example example : Lesson.readAloud(sentence, random).examples(true)) {
                // A reading's first feature is its kind.
                String kind = example.right().stream()
                        .mapToObj(right -> example.readings().get(right).get(0))
                        .findFirst()
                        .orElse("not " + example.readings().get(0).get(0));
                if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND_IN_A_TEXT) {
                    examples.add(new Weighted(example, 1));
                }
            }
        }
    }

    private ReadingScorer fit() {
        ReadingScorer scorer = new ReadingScorer(new HashMap<>());
        Map<String, Double> squares = new HashMap<>();
        Map<String, Float> seen = new HashMap<>();
        examples.forEach(weighted -> weighted.example().readings().stream()
                .flatMap(List::stream)
                .forEach(feature -> seen.merge(feature, weighted.weight(), Float::sum)));
        for (int epoch = 0; epoch < EPOCHS; epoch++) {
            Collections.shuffle(examples, random);
            for (Weighted weighted : examples) {
                Lesson.Example example = weighted.example();
                double[] probabilities = scorer.probabilities(example.readings());
                double ofRight = example.right().stream()
                        .mapToDouble(right -> probabilities[right])
                        .sum();
                for (int reading = 0; reading < probabilities.length; reading++) {
                    double target = example.right().get(reading) ? probabilities[reading] / ofRight : 0;
                    for (String feature : example.readings().get(reading)) {
                        if (seen.getOrDefault(feature, 0f) < LEAST_SEEN) {
                            continue;
                        }
                        float weight = scorer.weights().getOrDefault(feature, 0f);
                        double gradient = weighted.weight() * (target - probabilities[reading]) - DECAY * weight;
                        double scale = Math.sqrt(1 + squares.merge(feature, gradient * gradient, Double::sum));
                        scorer.weights().put(feature, (float) (weight + STEP * gradient / scale));
                    }
                }
            }
        }
        return scorer;
    }
}
