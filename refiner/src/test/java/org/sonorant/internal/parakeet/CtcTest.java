package org.sonorant.internal.parakeet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonorant.internal.transcriber.Hypothesis;
import org.sonorant.internal.transcriber.PhraseTrie;

class CtcTest {
    private static final List<String> PIECES = List.of(" ", " a", "a", "b", "ab", "'s");
    private static final Vocabulary VOCABULARY = new Vocabulary(PIECES.toArray(String[]::new));
    private static final int LABELS = PIECES.size() + 1;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theScorerAndTheSearchAgreeWithAnEnumerationOfAllPaths(int seed) {
        Random random = new Random(seed);
        float[][] frames = new float[6][LABELS];
        Stream.of(frames).forEach(frame -> {
            for (int label = 0; label < LABELS; label++) {
                frame[label] = -6 * random.nextFloat();
            }
        });
        // A text starts with a word's start.
        frames[0][1] = 50;
        Map<String, Double> best = new HashMap<>();
        enumerate(frames, 0, -1, "", 0, best);
        PhraseTrie phrases = PhraseTrie.of(Map.of(List.of("abb"), 0f, List.of("a", "ba"), 1f));

        CtcScorer scorer = new CtcScorer(VOCABULARY, frames);
        best.forEach((text, score) -> {
            if (text.matches("( a[ab]*)( [ab]+)*")) {
                assertThat(scorer.logProbability(words(text))).as(text).isCloseTo(score, within(1e-3));
            }
        });
        double most = best.entrySet().stream()
                .mapToDouble(path ->
                        path.getValue() + phrases.bonusIn(List.of(path.getKey().split(" ", -1))))
                .max()
                .orElseThrow();
        assertThat(new CtcSearch(VOCABULARY, phrases).best(frames).logProbability())
                .isCloseTo(most, within(1e-3));
    }

    /** Each frame has its likeliest label, and after a slash one that is 3 nats less likely. A dot is the blank. */
    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            textBlock =
                    """
            _a . _a _a b b . b,      none, a abb
            _a b a/b _a,             none, aba a
            _a b . a/b _a,           abb,  abb a
            _a b . a/b 's,           abb,  abb's
            _a b . a/b . a,          abb,  abaa
            _a a b . a/b,            abb,  aaba
            _a b . a,                abb,  aba
            """)
    void aPhraseWinsOnlyAsWholeWordsAndWhereItIsNearlyAsLikely(String path, String phrase, String expected) {
        float[][] frames = Stream.of(path.split(" ")).map(CtcTest::frame).toArray(float[][]::new);

        Hypothesis best = new CtcSearch(VOCABULARY, PhraseTrie.of(Map.of(List.of(phrase), 0f))).best(frames);

        assertThat(best.text()).isEqualTo(expected);
    }

    private static float[] frame(String labels) {
        List<String> likely = List.of(labels.replace('_', ' ').split("/", -1));
        float[] frame = new float[LABELS];
        for (int label = 0; label < LABELS; label++) {
            int rank = likely.indexOf(label < PIECES.size() ? PIECES.get(label) : ".");
            frame[label] = rank < 0 ? -30 : -3 * rank;
        }
        return frame;
    }

    private static void enumerate(
            float[][] frames, int at, int last, String text, double score, Map<String, Double> best) {
        if (at == frames.length) {
            best.merge(text, score, Math::max);
            return;
        }
        for (int label = 0; label < LABELS; label++) {
            String piece = label == last || label == VOCABULARY.blank() ? "" : PIECES.get(label);
            enumerate(frames, at + 1, label, text + piece, score + frames[at][label], best);
        }
    }

    private static List<String> words(String text) {
        return List.of(text.strip().split(" "));
    }
}
