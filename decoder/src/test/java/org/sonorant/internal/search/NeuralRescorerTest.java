package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.LanguageModel;
import org.sonorant.internal.language.NeuralLanguageModel;
import org.sonorant.internal.language.NeuralLanguageModel.Context;

/** The frozen network has learned "a b b b ca" and "ab b b b ka", whose last words sound alike in the small world. */
class NeuralRescorerTest {
    private final NeuralLanguageModel model = NeuralLanguageModel.FORMAT.decode(
            "neural", Files.readAllBytes(Path.of("src/test/resources/frozen/neural-1.bin")), NeuralLanguageModel::new);
    private final SearchGraph graph = new SmallWorld(3, 1).graph.with(model);
    private final WordHistory history = new WordHistory();
    private final NeuralRescorer rescorer = new NeuralRescorer(graph.neural().orElseThrow(), history);

    NeuralRescorerTest() throws IOException {}

    @ParameterizedTest
    @CsvSource({"a b b b ca, -0.940", "ab b b b ka, -0.885", "abc xbc, -5.220"})
    void aSentenceHasPyTorchsProbability(String sentence, double expected) {
        List<String> words = List.of(sentence.split(" "));
        double sum = after(words).logProbability(NeuralLanguageModel.END);
        for (int i = 0; i < words.size(); i++) {
            sum += after(words.subList(0, i)).logProbability(model.numberOf(words.get(i)));
        }

        assertThat(sum).isCloseTo(expected, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"a, ca, ka", "ab, ka, ca"})
    void aWordGetsTheMixtureOfBothModelsAndTheFirstWordDecidesTheFifth(String first, String right, String wrong) {
        List<String> said = List.of(first, "b", "b", "b");
        double ngram = ngram(said, right);

        int wording = follow(List.of(), said, said.size());

        assertThat(ngram + gain(wording, right))
                .isCloseTo(mixture(ngram, after(said).logProbability(model.numberOf(right))), within(1e-4));
        assertThat(gain(wording, right)).isGreaterThan(gain(wording, wrong) + 1);
    }

    @Test
    void aRepeatIsNeverLikelyHoweverSureTheNetworkIs() {
        List<String> said = List.of("a", "b");
        double ngram = ngram(said, "b");

        double mixed = ngram + gain(follow(List.of(), said, 2), "b");

        assertThat(after(said).logProbability(model.numberOf("b"))).isGreaterThan(-0.5f);
        assertThat(mixed).isCloseTo(mixture(ngram, NeuralRescorer.MOST_FOR_REPEAT), within(1e-4));
    }

    @Test
    void aPathKeepsTheNgramsScoreUntilItsWordsHaveBeenRead() {
        assertThat(gain(follow(List.of(), List.of("a", "b", "b", "b"), 3), "ca"))
                .isZero();
    }

    @Test
    void aSentenceGoesOnOverTheEndOfAnUtterance() {
        float afterA = gain(follow(List.of("", "a", "b"), List.of("b", "b"), 2), "ca");
        float afterAb = gain(follow(List.of("", "ab", "b"), List.of("b", "b"), 2), "ca");

        assertThat(afterA).isGreaterThan(afterAb + 1);
    }

    /** A resumed stream has a new search. The utterances are long enough for contexts to be dropped. */
    @Property(seed = "1", tries = 10)
    void anUtteranceDoesNotDependOnWhatTheSearchDidBefore(@ForAll long seed) throws IOException {
        var world = new SmallWorld(seed, 1);
        var tuning = new SearchTuning(1, 0, 5, 20, 200);
        var used = new Search(world.graph.with(model), world.acoustic, tuning, false);
        List<float[]> frames = Stream.generate(world::frame).limit(300).toList();
        decode(used, Stream.generate(world::frame).limit(300).toList());

        assertThat(decode(used, frames))
                .isEqualTo(decode(new Search(world.graph.with(model), world.acoustic, tuning, false), frames))
                .isNotEqualTo(decode(new Search(world.graph, world.acoustic, tuning, false), frames));
    }

    private static List<String> decode(Search search, List<float[]> frames) {
        List<String> words = new ArrayList<>();
        var prefix =
                new StablePrefix(search, 100, 20, (word, start, end, sure) -> words.add(word + " " + end + " " + sure));
        for (float[] frame : frames) {
            search.advance(frame);
            prefix.update();
        }
        prefix.finish();
        return words;
    }

    /** Lets one path that has said some words live for some frames, and returns its wording. */
    private int follow(List<String> earlier, List<String> said, int frames) {
        rescorer.restart(earlier);
        int entry = history.restart();
        for (String word : said) {
            entry = history.add(history.add(entry, idOf(word), 0), Paths.PAUSE, 0);
        }
        var paths = new Paths(0);
        paths.set(paths.at(0, 0), 0, 0, entry, Paths.NONE);
        for (int frame = 0; frame < frames; frame++) {
            rescorer.endFrame(paths, 0);
        }
        return history.wording(entry);
    }

    private double ngram(List<String> said, String next) {
        int state = graph.scores().startState();
        for (String word : said) {
            state = LanguageModel.stateOf(graph.scores().advance(state, idOf(word)));
        }
        return LanguageModel.logProbabilityOf(graph.scores().advance(state, idOf(next)));
    }

    private static double mixture(double ngram, double neural) {
        return Math.log((1 - NeuralRescorer.WEIGHT) * Math.exp(ngram) + NeuralRescorer.WEIGHT * Math.exp(neural));
    }

    private float gain(int wording, String word) {
        return rescorer.gain(wording, idOf(word)) - NeuralRescorer.FOR_EACH_WORD;
    }

    private int idOf(String word) {
        return graph.words().indexOf(word);
    }

    private Context after(List<String> words) {
        Context[] context = {model.new Context()};
        model.advance(context, new int[] {NeuralLanguageModel.END}, context, 1);
        words.forEach(word -> model.advance(context, new int[] {model.numberOf(word)}, context, 1));
        return context[0];
    }
}
