package org.sonorant.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonorant.internal.acoustic.AcousticModel;
import org.sonorant.internal.acoustic.StateTying;
import org.sonorant.internal.acoustic.fahmm.Fahmm;
import org.sonorant.internal.acoustic.fahmm.FahmmState;
import org.sonorant.internal.acoustic.fahmm.Mixture;
import org.sonorant.internal.acoustic.slds.Slds;
import org.sonorant.internal.acoustic.slds.SldsState;
import org.sonorant.internal.bundle.PathRules;
import org.sonorant.internal.bundle.SearchTuning;
import org.sonorant.internal.graph.SearchGraph;
import org.sonorant.internal.language.NgramModel;
import org.sonorant.internal.lexicon.Lexicon;
import org.sonorant.model.SearchMethod;

/** Decodes data that were sampled from the model, as in Ma 2000, section 5.5. Each word is one state. */
class SampledDynamicsTest {
    private static final List<String> WORDS = List.of("a", "b", "c", "d", "e");
    private static final float NOISE_VARIANCE = 0.001f;

    private record Heard(int word, int end) {}

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"PATH_STACK, true", "GPB2, true", "IMM, true", "PATH_STACK, false", "GPB2, false", "IMM, false"})
    void findsTheTrueBoundariesBetweenFiveTargets(SearchMethod method, boolean exact) throws IOException {
        Slds model = model(new float[] {0.8f, 0.7f, 0.85f, 0.6f, 0.75f}, new float[] {2, -3, 5, 0, -6}, 0.002f);
        var truth = List.of(new Heard(0, 12), new Heard(1, 19), new Heard(2, 35), new Heard(3, 44), new Heard(4, 58));
        assertThat(decode(model, method, exact, sample(model, truth))).isEqualTo(truth);
    }

    @ParameterizedTest
    @CsvSource({"PATH_STACK", "GPB2", "IMM"})
    void tellsWordsApartThatDifferOnlyInTheirDynamics(SearchMethod method) throws IOException {
        // The first two words have the same mean and a variance of 1: one glides and the other zigzags.
        Slds model = model(new float[] {0.9f, -0.9f, 0, 0, 0}, new float[] {0, 0, 50, 60, 70}, 0.19f);
        var memoryless = Fahmm.diagonal(model.states().stream()
                .map(state -> gaussian(state.initial().mean(0, 0), 1 + NOISE_VARIANCE))
                .map(density -> FahmmState.diagonal(density, 0.9f))
                .toList());
        int right = 0;
        int rightWithoutMemory = 0;
        for (int trial = 0; trial < 40; trial++) {
            var truth = List.of(new Heard(trial % 2, 25));
            List<float[]> frames = sample(model, truth);
            right += decode(model, method, false, frames).equals(truth) ? 1 : 0;
            rightWithoutMemory += decode(memoryless, method, false, frames).equals(truth) ? 1 : 0;
        }
        assertThat(right).isGreaterThanOrEqualTo(38);
        assertThat(rightWithoutMemory).isLessThanOrEqualTo(20);
    }

    /** Each word's state is drawn towards its target. Silence and unknown speech are far away. */
    private static Slds model(float[] memories, float[] targets, float driveVariance) {
        var transitions = new ArrayList<float[]>();
        var states = new ArrayList<SldsState>();
        for (int word = -Lexicon.FIRST_SPOKEN_PHONE; word < WORDS.size(); word++) {
            float memory = word < 0 ? 0 : memories[word];
            float target = word < 0 ? -100 : targets[word];
            transitions.add(new float[] {memory});
            Mixture drive = gaussian((1 - memory) * target, driveVariance);
            Mixture initial = gaussian(target, driveVariance / (1 - memory * memory));
            states.add(new SldsState(initial, drive, gaussian(0, NOISE_VARIANCE), states.size(), 0.9f));
        }
        return new Slds(false, Collections.nCopies(states.size(), new float[] {1}), transitions, states);
    }

    private List<float[]> sample(Slds model, List<Heard> words) {
        var frames = new ArrayList<float[]>();
        double hidden = 0;
        for (Heard word : words) {
            int index = Lexicon.FIRST_SPOKEN_PHONE + word.word();
            SldsState state = model.states().get(index);
            while (frames.size() < word.end()) {
                hidden = frames.isEmpty()
                        ? draw(state.initial())
                        : model.transitions().get(index)[0] * hidden + draw(state.drive());
                frames.add(new float[] {(float) (hidden + draw(state.noise()))});
            }
        }
        return frames;
    }

    private List<Heard> decode(AcousticModel model, SearchMethod method, boolean exact, List<float[]> frames)
            throws IOException {
        var entries = new TreeMap<String, List<List<String>>>();
        WORDS.forEach(word -> entries.put(word, List.of(List.of(word))));
        String arpa =
                "\\data\\\nngram 1=7\n\\1-grams:\n-99 <s>\n-1 </s>\n-1 " + String.join("\n-1 ", WORDS) + "\n\\end\\\n";
        var language = NgramModel.load(Files.writeString(folder.resolve("words.arpa"), arpa));
        var graph = SearchGraph.build(Lexicon.of(entries), StateTying.monophones(model.stateCount(), 1), language);
        var tuning = new SearchTuning(1, 0, 0, 200, 1000).withRules(new PathRules(method, 4, 0.01f));
        var search = new Search(graph, model, tuning, exact);
        var heard = new ArrayList<Heard>();
        var prefix = new StablePrefix(
                search,
                100,
                1000,
                (word, start, end, confidence) ->
                        heard.add(new Heard(WORDS.indexOf(graph.words().get(word)), end)));
        frames.forEach(search::advance);
        prefix.finish();
        return heard;
    }

    private double draw(Mixture gaussian) {
        return random.nextGaussian(gaussian.mean(0, 0), Math.sqrt(gaussian.variance(0, 0)));
    }

    private static Mixture gaussian(float mean, float variance) {
        return new Mixture(new float[] {1}, new float[] {mean}, new float[] {variance});
    }
}
