package org.sonorant.internal.training.ngram;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.language.NgramTable;
import org.sonorant.internal.spoken.TextNormalizer;
import org.sonorant.internal.training.ngram.NgramSettings.HeldOut;

class NgramTrainerTest {
    private static final int ALL = 1_000_000;

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final List<String> progress = new ArrayList<>();

    /**
     * The discounts fall back to 0.5, 1 and 1.5. Distinct symbols before a, b and the end number 1, 2 and 2, so a unigram
     * has (count - discount) / 5 + 0.5 / 3: 4/15, 11/30 and 11/30. After "a" come b twice and the end once.
     */
    @Test
    void matchesKneserNeyWorkedByHand() throws IOException {
        Path text = write("a b\na b\nb\na");
        NgramTable table = NgramTrainer.estimate(settings(List.of(text), List.of(), 2, ALL));

        assertThat(probability(table, "a")).isCloseTo(4.0 / 15, within(1e-6));
        assertThat(probability(table, "a", "b")).isCloseTo(1.0 / 3 + 0.5 * 11 / 30, within(1e-6));
        assertThat(probability(table, "a", "a")).isCloseTo(0.5 * 4 / 15, within(1e-6));
    }

    @Test
    void estimatesDiscountsFromCountsOfCounts() {
        Discounts discounts = Discounts.estimate(new int[] {1, 1, 1, 1, 2, 2, 3, 4, 9, 0});

        assertThat(discounts).isEqualTo(new Discounts(0.5, 1.25, 1));
    }

    @Test
    void mixesSourcesByTheirLengthsAndHowWellTheyKnowTheHistory() throws IOException {
        Path first = write("a b\na b\nb\na");
        Path second = write("b a\nb b a");
        // Each sentence also has a start and an end.
        double weight = 14.0 / (14 + 9);
        NgramTable mixed = NgramTrainer.estimate(settings(List.of(first, second), List.of(), 2, ALL));
        NgramTable one = NgramTrainer.estimate(settings(List.of(first), List.of(), 2, ALL));
        NgramTable two = NgramTrainer.estimate(settings(List.of(second), List.of(), 2, ALL));

        assertThat(probability(mixed, "a"))
                .isCloseTo(weight * probability(one, "a") + (1 - weight) * probability(two, "a"), within(1e-6));
        for (String history : List.of("a", "b")) {
            double share = weight * probability(one, history) / probability(mixed, history);
            assertThat(probability(mixed, history, "b"))
                    .isCloseTo(
                            share * probability(one, history, "b") + (1 - share) * probability(two, history, "b"),
                            within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 1000000", "2, 1000000", "3, 1000000", "8, 1000000", "3, 100", "5, 300", "4, 1"})
    void makesEveryStateSumToOne(int order, int maxNgrams) throws IOException {
        List<Path> sources = List.of(write(chain(1, 100)), write(chain(5, 30)));
        List<HeldOut> heldOut = List.of(new HeldOut(write(chain(3, 20)), 1));
        NgramModel model = NgramTrainer.train(
                new NgramSettings(sources, heldOut, order, 10, Optional.empty(), maxNgrams, progress::add));

        for (int state = 0; state < model.stateCount(); state++) {
            double sum = Math.exp(model.endLogProbability(state));
            for (int word = 0; word < model.words().size(); word++) {
                sum += Math.exp(LanguageModel.logProbabilityOf(model.advance(state, word)));
            }
            // Only quantisation keeps the sum from being exact.
            assertThat(sum).isCloseTo(1, within(0.02));
        }
    }

    @Test
    void prunesToTheTargetAndKeepsWhatPredicts() throws IOException {
        List<Path> sources = List.of(write(chain(1, 400)));
        Path unseen = write(chain(1, 400));
        NgramModel full = NgramTrainer.train(settings(sources, List.of(), 4, ALL));
        NgramSettings small = settings(sources, List.of(), 4, 60);
        NgramModel pruned = NgramTrainer.train(small);

        assertThat(IntStream.rangeClosed(1, 4).map(pruned::ngramCount).sum()).isEqualTo(60);
        assertThat(perplexity(pruned, unseen)).isLessThan(1.05 * perplexity(full, unseen));
        assertThat(NgramModel.FORMAT.encode(NgramTrainer.train(small)::writeTo))
                .isEqualTo(NgramModel.FORMAT.encode(pruned::writeTo));
    }

    private static double perplexity(NgramModel model, Path text) throws IOException {
        DoubleSummaryStatistics scores = new DoubleSummaryStatistics();
        for (String line : Files.readAllLines(text)) {
            int state = model.startState();
            for (String word : new TextNormalizer().words(line)) {
                long step = model.advance(state, model.words().indexOf(word));
                scores.accept(LanguageModel.logProbabilityOf(step));
                state = LanguageModel.stateOf(step);
            }
            scores.accept(model.endLogProbability(state));
        }
        return Math.exp(-scores.getAverage());
    }

    @Test
    void valuesAnNgramByTheDivergenceThatItsLossCauses() {
        // The lower order is (0.2, 0.3, 0.5), and the history has its own probabilities for the first two symbols.
        double[] before = {0.5, 0.4, 0.1};
        double[] after = {0.6 * 0.2 / 0.7, 0.4, 0.6 * 0.5 / 0.7};
        double expected = IntStream.range(0, 3)
                .mapToDouble(i -> before[i] * Math.log(before[i] / after[i]))
                .sum();

        assertThat(EntropyPruner.divergence(0.5, 0.2, new Mixture.Leftover(0.1, 0.5)))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void recoversTheEmphasisOfDisjointSourcesFromTheirOwnBlocks() throws IOException {
        Path first = write("red green blue cyan pink\n".repeat(400));
        Path second = write("one two three four five\n".repeat(2000));
        NgramTable table = NgramTrainer.estimate(
                settings(List.of(first, second), List.of(new HeldOut(first, 7), new HeldOut(second, 3)), 1, ALL));

        double red = probability(table, "red");
        assertThat(red / (red + probability(table, "one"))).isCloseTo(0.7, within(0.04));
    }

    @Test
    void prefersThePoolForWhatEachSourceHoldsOnlyOnce() throws IOException {
        List<Path> scraps = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            scraps.add(write("a b c"));
        }
        NgramTrainer.train(settings(scraps, List.of(new HeldOut(write("a b c"), 1)), 2, ALL));

        assertThat(weightOf("all sources pooled")).isGreaterThan(0.9);
    }

    @Test
    void prefersTheSourceThatIsLikeTheHeldOutTextAndLearnsNothingFromThat() throws IOException {
        Path alike = write(chain(1, 300));
        Path unlike = write(chain(5, 300));
        NgramModel model = NgramTrainer.train(
                settings(List.of(alike, unlike), List.of(new HeldOut(write(chain(1, 300) + "\nzebra"), 1)), 2, ALL));

        assertThat(weightOf(alike)).isGreaterThan(0.9);
        assertThat(model.words()).doesNotContain("zebra");
    }

    @Test
    void keepsTheCommonestAllowedWordsAndNeverBridgesTheOthers() throws IOException {
        Path text = write("The cat sat.\nThe dog sat.\nThe dog ran.");
        NgramModel model = NgramTrainer.train(new NgramSettings(
                List.of(text), List.of(), 2, 2, Optional.of(Set.of("the", "cat", "sat")), ALL, progress::add));

        assertThat(model.words()).containsExactly("the", "sat");
        assertThat(model.ngramCount(2)).as("<s> the, sat </s>").isEqualTo(2);
    }

    @Test
    void refusesTextWithoutWords() throws IOException {
        Path empty = write("...\n");

        assertThatThrownBy(() -> NgramTrainer.train(settings(List.of(empty), List.of(), 3, ALL)))
                .hasMessageStartingWith(empty + ": the file has no words");
    }

    /** Sentences over twelve letters, in which each is most often {@code stride} letters after the last. */
    private String chain(int stride, int sentences) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < sentences; i++) {
            lines.add(IntStream.iterate(0, at -> random.nextInt(4) == 0 ? random.nextInt(12) : (at + stride) % 12)
                    .limit(1 + random.nextInt(12))
                    .mapToObj(at -> Character.toString('a' + at))
                    .collect(joining(" ")));
        }
        return String.join("\n", lines);
    }

    private NgramSettings settings(List<Path> sources, List<HeldOut> heldOut, int order, int maxNgrams) {
        return new NgramSettings(sources, heldOut, order, ALL, Optional.empty(), maxNgrams, progress::add);
    }

    private double weightOf(Object source) {
        return progress.stream()
                .filter(line -> line.startsWith("weight") && line.endsWith(source.toString()))
                .mapToDouble(line -> Double.parseDouble(line.split(" ")[1]))
                .findFirst()
                .orElseThrow();
    }

    private static double probability(NgramTable table, String... words) {
        int[] symbols = Arrays.stream(words).mapToInt(table.words()::indexOf).toArray();
        return Math.exp(table.logProbability(symbols, 0, symbols.length));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "text", ".txt"), text);
    }
}
